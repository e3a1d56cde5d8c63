namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Lines of C# that are not yet placed, so that code which turns out to be underivable can be dropped.</summary>
internal sealed class Block
{
    private const string Indent = "    ";

    private readonly List<(string Text, bool IsFixed)> lines = [];

    public bool IsEmpty => lines.Count == 0;

    public static Block Of(params IEnumerable<string> lines)
    {
        var block = new Block();
        block.lines.AddRange(lines.Select(line => (line, false)));
        return block;
    }

    public Block Line(string line)
    {
        lines.Add((line, false));
        return this;
    }

    /// <summary>Appends text that stays at its column however the block is nested.</summary>
    public Block Fixed(string text)
    {
        lines.Add((text, true));
        return this;
    }

    public Block Append(Block other)
    {
        lines.AddRange(other.lines);
        return this;
    }

    /// <summary>The same for the targets whose runtime has <c>ValueTask</c> and System.Text.Json, and nothing for the others.</summary>
    public Block OnModernTargets() => IsEmpty ? this : Of("#if NET8_0_OR_GREATER").Append(this).Line("#endif");

    /// <summary>Appends after an empty line.</summary>
    public Block Member(Block member) => IsEmpty || member.IsEmpty ? Append(member) : Line("").Append(member);

    public Block Member(string line) => Member(Of(line));

    /// <summary>Appends a header and a body in braces.</summary>
    public Block Nest(string header, Block body, string close = "}")
    {
        Line(header).Line("{");
        lines.AddRange(body.lines.Select(line => line.Text.Length == 0 || line.IsFixed ? line : (Indent + line.Text, false)));
        return Line(close);
    }

    public void WriteTo(CodeWriter writer) => lines.ForEach(line => writer.Line(line.Text));
}
