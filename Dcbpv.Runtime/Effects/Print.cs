namespace Dcbpv.Runtime;

/// <summary>Handles the prelude's effect <c>Print</c>.</summary>
public interface IPrint
{
    /// <summary>Writes text to an output.</summary>
    void Print(string text);
}

/// <summary>Prints to a <see cref="TextWriter"/>, adding no line ends.</summary>
/// <param name="writer">Where the text goes, such as <see cref="Console.Out"/>.</param>
public sealed class TextPrinter(TextWriter writer) : IPrint
#if NET
    , IPrintAsync
#endif
{
    private readonly TextWriter writer = writer ?? throw new ArgumentNullException(nameof(writer));

    /// <inheritdoc/>
    public void Print(string text) => writer.Write(text);
#if NET

    /// <inheritdoc/>
    public ValueTask PrintAsync(string text, CancellationToken cancellationToken) => new(writer.WriteAsync(text.AsMemory(), cancellationToken));
#endif
}
