namespace Dcbpv.Generator.Diagnostics;

/// <summary>The text of a .cbpv file and the path that diagnostics name it by.</summary>
internal sealed class SourceFile(string path, string text, string? mappedPath = null)
{
    private readonly Lazy<int[]> lineStarts = new(() => FindLineStarts(text));

    public string Path { get; } = path;

    /// <summary>The path that generated code names it by.</summary>
    public string MappedPath { get; } = mappedPath ?? path;

    public string Text { get; } = text;

    /// <summary>The zero-based line and column of an offset.</summary>
    public (int Line, int Column) Locate(int offset)
    {
        var found = Array.BinarySearch(lineStarts.Value, offset);
        var line = found >= 0 ? found : ~found - 1;
        return (line, offset - lineStarts.Value[line]);
    }

    public static bool IsLineBreak(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    private static int[] FindLineStarts(string text)
    {
        var starts = new List<int> { 0 };
        for (var i = 0; i < text.Length; i++)
        {
            var opensPair = text[i] == '\r' && i + 1 < text.Length && text[i + 1] == '\n';
            if (IsLineBreak(text[i]) && !opensPair)
            {
                starts.Add(i + 1);
            }
        }

        return [.. starts];
    }
}
