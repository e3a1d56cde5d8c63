using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the <c>#line</c> directives that send stack traces and breakpoints to the .cbpv file.</summary>
internal sealed class LineMap(CodeWriter writer, SourceFile source)
{
    private const int LastLine = 16_707_565;

    private readonly bool canName = CanName(source);

    private bool named;
    private bool hidden = true;

    /// <summary>Maps the next line to a place in the source, or to none.</summary>
    public void Point(Span? at)
    {
        if (at is not { } span || !canName || source.Locate(span.Start).Line + 1 is not (<= LastLine and var line))
        {
            Hide();
            return;
        }

        // A directive without a path keeps the one before.
        writer.Directive(named ? $"#line {line}" : $"#line {line} \"{source.MappedPath}\"");
        (named, hidden) = (true, false);
    }

    /// <summary>The directive that maps the next line to an offset, whatever came before.</summary>
    public static string Directive(SourceFile source, int offset) =>
        CanName(source) && source.Locate(offset).Line + 1 is <= LastLine and var line ? $"#line {CSharpText.Digits(line)} \"{source.MappedPath}\"" : "#line default";

    public void Hide()
    {
        if (!hidden)
        {
            writer.Directive("#line hidden");
        }

        hidden = true;
    }

    /// <summary>A directive has no escapes, so a path that would end it early cannot be named.</summary>
    private static bool CanName(SourceFile source) => source.MappedPath.Length > 0 && !source.MappedPath.Any(c => c == '"' || char.IsControl(c) || SourceFile.IsLineBreak(c));
}
