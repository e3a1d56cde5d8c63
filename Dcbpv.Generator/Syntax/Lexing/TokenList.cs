namespace Dcbpv.Generator.Syntax.Lexing;

/// <summary>The tokens of a file, in pages, so that a long list is never copied and stays off the large object heap.</summary>
internal sealed class TokenList
{
    private const int PageSize = 256;

    private Token[][] pages = new Token[4][];

    public int Count { get; private set; }

    public ref readonly Token this[int index] => ref pages[(uint)index / PageSize][(uint)index % PageSize];

    public void Add(in Token token)
    {
        var page = Count / PageSize;
        if (page == pages.Length)
        {
            Array.Resize(ref pages, page * 2);
        }

        (pages[page] ??= new Token[PageSize])[Count++ % PageSize] = token;
    }
}
