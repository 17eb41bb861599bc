using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs;

/// <summary>One <c>--set</c>: a key or a parameter, and its value as YAML.</summary>
public sealed record Override(string Key, string Value)
{
    /// <param name="setting">KEY=VALUE.</param>
    public static Override Parse(string setting) => setting.Split('=', 2) is [var key, var value]
        ? new Override(key.Trim(), value)
        : throw new DesignException($"{Spelling.Quote(setting)} is not KEY=VALUE.");

    public YamlValue Read()
    {
        try
        {
            return YamlReader.Read(Value, null);
        }
        catch (DesignException problem)
        {
            throw new DesignException($"The value set for {Spelling.Quote(Key)} cannot be read. {problem.Message}");
        }
    }
}

/// <summary>What a lab reads its design from.</summary>
public sealed class DesignInput(DesignFiles files, IReadOnlyList<Override> overrides, Settings? settings, Budget budget)
{
    public DesignFiles Files => files;

    /// <summary>For a main file that is not YAML. In a YAML design they are already in <see cref="Settings"/>.</summary>
    public IReadOnlyList<Override> Overrides => overrides;

    /// <summary>False where the lab claimed the main file.</summary>
    public bool IsYaml => settings is not null;

    public Settings Settings => settings ?? throw new InvalidOperationException("The main file is not YAML.");

    /// <summary>For the reading alone: a run is given its own.</summary>
    public Budget Budget => budget;

    /// <summary>Warnings to go into the result.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];
}
