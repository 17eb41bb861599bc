using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Latticework.Contracts;

/// <summary>The JSON form of a result, which the command line prints and the API returns.</summary>
public static class ResultJson
{
    public static void Write(RunResult result, Stream output)
    {
        using var writer = new Utf8JsonWriter(output, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        writer.WriteStartObject();
        writer.WriteString("lab", result.Lab);
        writer.WriteStartObject("metrics");
        foreach (var (name, value) in result.Metrics)
        {
            WriteField(writer, name, value);
        }

        writer.WriteEndObject();
        writer.WriteStartObject("tables");
        foreach (var (name, table) in result.Tables)
        {
            WriteTable(writer, name, table);
        }

        writer.WriteEndObject();
        writer.WriteStartArray("diagnostics");
        foreach (var diagnostic in result.Diagnostics)
        {
            WriteDiagnostic(writer, diagnostic);
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static void WriteTable(Utf8JsonWriter writer, string name, Table table)
    {
        writer.WriteStartArray(name);
        foreach (var row in table.Rows)
        {
            writer.WriteStartObject();
            for (var column = 0; column < row.Length; column++)
            {
                WriteField(writer, table.Columns[column], row[column]);
            }

            writer.WriteEndObject();
            if (writer.BytesPending > 1 << 16)
            {
                writer.Flush();
            }
        }

        writer.WriteEndArray();
    }

    private static void WriteDiagnostic(Utf8JsonWriter writer, Diagnostic diagnostic)
    {
        writer.WriteStartObject();
        writer.WriteString("severity", diagnostic.Severity switch { Severity.Error => "error", Severity.Warning => "warning", _ => "info" });
        writer.WriteString("message", diagnostic.Message);
        if (diagnostic.Span is { } span)
        {
            writer.WriteString("file", span.File);
            if (span.Line > 0)
            {
                writer.WriteNumber("line", span.Line);
                writer.WriteNumber("column", span.Column);
            }
        }

        writer.WriteEndObject();
    }

    private static void WriteField(Utf8JsonWriter writer, string name, object? value)
    {
        if (Values.IsPresent(value))
        {
            writer.WritePropertyName(name);
            WriteValue(writer, value);
        }
    }

    private static void WriteValue(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case var _ when !Values.IsPresent(value):
                writer.WriteNullValue();
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case IEnumerable list and not string:
                writer.WriteStartArray();
                foreach (var item in list)
                {
                    WriteValue(writer, item);
                }

                writer.WriteEndArray();
                break;
            case var _ when Values.AsNumber(value) is not null:
                writer.WriteRawValue(Values.Exact(value), skipInputValidation: true);
                break;
            default:
                writer.WriteStringValue(Values.Exact(value));
                break;
        }
    }
}
