using System.Text;

namespace Dcbpv.Generator.Emit;

/// <summary>Builds C# text line by line, with indentation and the same line ends on every platform.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int depth;

    public void Line(string line = "")
    {
        if (line.Length > 0)
        {
            text.Append(' ', 4 * depth).Append(line);
        }

        text.Append('\n');
    }

    /// <summary>Writes a preprocessor directive, at the margin.</summary>
    public void Directive(string line) => text.Append(line).Append('\n');

    /// <summary>Writes the header, if any, and an opening brace; disposing of the result writes <paramref name="close"/>.</summary>
    public Braces Block(string header = "", string close = "}")
    {
        if (header.Length > 0)
        {
            Line(header);
        }

        Line("{");
        depth++;
        return new Braces(this, close);
    }

    public void Prepend(string lines) => text.Insert(0, lines);

    public override string ToString() => text.ToString();

    internal readonly struct Braces(CodeWriter writer, string close) : IDisposable
    {
        public void Dispose()
        {
            writer.depth--;
            writer.Line(close);
        }
    }
}
