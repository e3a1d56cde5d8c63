namespace Dcbpv.Generator.Diagnostics;

/// <summary>The characters of one file from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Span(int Start, int End)
{
    public Span To(Span last) => new(Start, last.End);
}
