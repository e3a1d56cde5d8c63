namespace Dcbpv.Runtime.CompilerServices;

/// <summary>Converts a value between two faces with the same C# type. It copies only what differs, and uses no recursion.</summary>
internal static class FaceChange
{
    public static bool AllMatch(Face?[] left, Face?[] right)
    {
        var same = left.Length == right.Length;
        for (var i = 0; same && i < left.Length; i++)
        {
            same = left[i] is { } one && right[i] is { } other ? one.Matches(other) : left[i] == right[i];
        }

        return same;
    }

    public static Slot Convert(Face from, Face to, Slot value, Blame blame)
    {
        var open = Begin(from, to, ref value, blame, null);
        while (open is not null)
        {
            if (open.Done == open.Parts.Length)
            {
                value = open.Face.Rebuild(open.Value, open.Parts);
                open = open.Outer;
                open?.Add(value);
                continue;
            }

            var part = open.From[open.Done];
            value = part.Value;
            if (Begin(part.Face, open.To[open.Done].Face, ref value, blame, open) is { } inner)
            {
                open = inner;
            }
            else
            {
                open.Add(value);
            }
        }

        return value;
    }

    /// <summary>Converts the value at once and gives null, or opens it so that its parts can be converted.</summary>
    private static Opened? Begin(Face from, Face to, ref Slot value, Blame blame, Opened? outer)
    {
        (from, to) = (from.Bare, to.Bare);
        if (to.Matches(from))
        {
            return null;
        }

        if (from is ICompositeFace source && to is ICompositeFace target && target.IsLaidOutLike(from))
        {
            source.Open(value, out var fromParts);
            target.Open(value, out var toParts);
            return new Opened(target, value, fromParts, toParts, outer);
        }

        value = to.Import(from, value, blame);
        return null;
    }

    private sealed class Opened(ICompositeFace face, Slot value, Part[] from, Part[] to, Opened? outer)
    {
        public ICompositeFace Face { get; } = face;

        public Slot Value { get; } = value;

        public Part[] From { get; } = from;

        public Part[] To { get; } = to;

        public Opened? Outer { get; } = outer;

        public Slot[] Parts { get; } = new Slot[from.Length];

        public int Done { get; private set; }

        public void Add(Slot converted) => Parts[Done++] = converted;
    }
}
