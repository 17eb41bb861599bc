using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Labs;

/// <summary>Marks what never changes during a run, such as wiring or a parsed trace, so that snapshots share it.</summary>
public interface IShared;

/// <summary>
/// Copies a run field by field, for checkpoints. The run's state must be plain objects, structs, lists and one-dimensional arrays:
/// no delegates, and no dictionaries keyed by the identity of objects that are copied.
/// </summary>
public sealed class Snapshot
{
    private static readonly Func<object, object> Clone =
        typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!.CreateDelegate<Func<object, object>>();

    private static readonly ConcurrentDictionary<Type, FieldInfo[]> ReferringFields = new();

    private readonly Dictionary<object, object> copies = new(ReferenceEqualityComparer.Instance);
    private readonly Stack<object> unvisited = new();
    private long size;

    private Snapshot()
    {
    }

    /// <param name="bytes">About how much memory the copy takes.</param>
    public static T Copy<T>(T original, out long bytes)
        where T : class
    {
        var snapshot = new Snapshot();
        var copy = (T)snapshot.CopyOf(original)!;
        while (snapshot.unvisited.TryPop(out var next))
        {
            snapshot.Visit(next);
        }

        bytes = snapshot.size;
        return copy;
    }

    private static bool MayRefer(Type type) => type.IsValueType ? !type.IsPrimitive && FieldsOf(type).Length > 0 : type != typeof(string) && !type.IsPointer;

    private static FieldInfo[] FieldsOf(Type type) => ReferringFields.GetOrAdd(type, static each =>
    [
        .. each.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
        .Where(field => MayRefer(field.FieldType)),
        .. each.BaseType is { } parent ? FieldsOf(parent) : [],
    ]);

    private object? CopyOf(object? original)
    {
        if (original is null or string or IShared or MemberInfo or System.Collections.IEqualityComparer or System.Collections.IComparer)
        {
            return original;
        }

        if (original is Delegate)
        {
            throw new InvalidOperationException($"A run that holds a {original.GetType()} cannot be copied.");
        }

        if (original.GetType().IsValueType)
        {
            // A struct is stored back by value, so it must be complete at once.
            var boxed = Clone(original);
            Visit(boxed);
            return boxed;
        }

        if (!copies.TryGetValue(original, out var copy))
        {
            unvisited.Push(copies[original] = copy = Clone(original));
            size += copy is Array array ? 24 + (array.LongLength * RuntimeHelpers.SizeOf(array.GetType().GetElementType()!.TypeHandle)) : 64;
        }

        return copy;
    }

    private void Visit(object copy)
    {
        if (copy is not Array array)
        {
            foreach (var field in FieldsOf(copy.GetType()))
            {
                field.SetValue(copy, CopyOf(field.GetValue(copy)));
            }
        }
        else if (MayRefer(array.GetType().GetElementType()!))
        {
            for (var index = 0; index < array.Length; index++)
            {
                array.SetValue(CopyOf(array.GetValue(index)), index);
            }
        }
    }
}
