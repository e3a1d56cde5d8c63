using System.Collections;
using System.Globalization;
using System.Text;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>Equality, hashing and printing of data and tuples, without recursion. Anything else is a leaf, which answers for itself.</summary>
internal static class Structure
{
    public static bool Equal(object? left, object? right, bool exactly = false)
    {
        var pending = new Stack<(object? Left, object? Right)>([(left, right)]);
        while (pending.Count > 0)
        {
            (left, right) = pending.Pop();
            if (left is DataValue data && right is DataValue other && data.SharesContentsWith(other))
            {
                continue;
            }

            if (Open(left) is not { } one || Open(right) is not { } another)
            {
                if (left is DataValue || !Equals(left, right) || (exactly && !HaveSameBits(left, right)))
                {
                    return false;
                }
            }
            else if (one.Label != another.Label || one.Parts.Length != another.Parts.Length || (left is DataValue && left.GetType() != right?.GetType()))
            {
                return false;
            }
            else
            {
                for (var i = one.Parts.Length - 1; i >= 0; i--)
                {
                    pending.Push((one.Parts[i], another.Parts[i]));
                }
            }
        }

        return true;
    }

    public static int Hash(object value)
    {
        var hash = 17;
        var pending = new Stack<object?>([value]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            var node = Open(next);
            hash = unchecked((hash * -1521134295) + ((node?.Label ?? next)?.GetHashCode() ?? 0));
            foreach (var part in node?.Parts ?? [])
            {
                pending.Push(part);
            }
        }

        return hash;
    }

    /// <summary>The value as it is written in .cbpv.</summary>
    public static string Show(object value)
    {
        var text = new StringBuilder();
        var pending = new Stack<(string Before, object? Value, bool IsValue)>([("", value, true)]);
        while (pending.Count > 0)
        {
            var (before, next, isValue) = pending.Pop();
            text.Append(before);
            if (Open(next) is not { } node)
            {
                text.Append(isValue ? ShowLeaf(next) : "");
                continue;
            }

            var (start, end) = node.Label == Node.List ? ("[", "]") : node.Parts.Length == 0 ? (node.Label, "") : (node.Label + "(", ")");
            text.Append(start);
            pending.Push((end, null, false));
            for (var i = node.Parts.Length - 1; i >= 0; i--)
            {
                pending.Push((i == 0 ? "" : ", ", node.Parts[i], true));
            }
        }

        return text.ToString();
    }

    private static bool HaveSameBits(object? left, object? right) => (left, right) switch
    {
        (double one, double another) => Reals.Hold(one) == Reals.Hold(another),
        (decimal one, decimal another) => decimal.GetBits(one).SequenceEqual(decimal.GetBits(another)),
        _ => true,
    };

    private static string Quote(string text, string quote) =>
        quote + new StringBuilder(text).Replace("\\", "\\\\").Replace(quote, "\\" + quote).Replace("\n", "\\n").Replace("\r", "\\r") + quote;

    private static string? ShowLeaf(object? leaf) => leaf switch
    {
        string text => Quote(text, "\""),
        char character => Quote(character.ToString(), "'"),
        bool truth => truth ? "true" : "false",
        Thunk or Delegate => "<function>",
        _ => Convert.ToString(leaf, CultureInfo.InvariantCulture),
    };

    public static Node? Open(object? value) => value switch
    {
        Node node => node,
        DataValue data => data.Observe(),
        ValueType and IStructuralEquatable tuple and not IEnumerable => new Node("", ItemCollector.ItemsOf(tuple)),
        _ => null,
    };

    /// <summary>One level of a value: the name of its constructor, and its parts.</summary>
    internal sealed class Node(string label, object?[] parts)
    {
        public const string List = "[]";

        public string Label { get; } = label;

        public object?[] Parts { get; } = parts;
    }

    /// <summary>Learns the items of a value tuple by being asked to compare them, as .NET Standard 2.0 has no <c>ITuple</c>.</summary>
    private sealed class ItemCollector : IEqualityComparer
    {
        private const int ItemsBeforeRest = 7;

        private readonly List<object?> items = [];

        public static object?[] ItemsOf(IStructuralEquatable tuple)
        {
            var collector = new ItemCollector();
            _ = tuple.Equals(tuple, collector);
            return collector.items.Count == ItemsBeforeRest + 1 && collector.items[ItemsBeforeRest] is IStructuralEquatable rest
                ? [.. collector.items.Take(ItemsBeforeRest), .. ItemsOf(rest)]
                : [.. collector.items];
        }

        bool IEqualityComparer.Equals(object? x, object? y)
        {
            items.Add(x);
            return true;
        }

        int IEqualityComparer.GetHashCode(object obj) => 0;
    }
}
