using Dcbpv.Generator.Core;

namespace Dcbpv.Tests.Oracle;

/// <summary><c>Top :: Rest</c>; null is <c>nil</c>. Not a record, whose equality and printing would recurse down the stack.</summary>
internal sealed class Kont(Frame top, Kont? rest)
{
    public Frame Top { get; } = top;

    public Kont? Rest { get; } = rest;
}

/// <summary>An element of the printing monoid, latest text first; null is its unit.</summary>
internal sealed class Printed(Printed? earlier, string text)
{
    private readonly Printed? earlier = earlier;
    private readonly string text = text;

    public override string ToString()
    {
        var pieces = new Stack<string>();
        for (var piece = this; piece is not null; piece = piece.earlier)
        {
            pieces.Push(piece.text);
        }

        return string.Concat(pieces);
    }
}

/// <summary>The paper's <c>M, K, m, s</c>, all closed. There is no cell when the program is given no initial state.</summary>
internal readonly record struct Configuration(Term M, Kont? K, Printed? Output, Term? Cell)
{
    public static Configuration Initial(Term computation, Term? cell = null) =>
        new(computation, null, null, cell is null ? null : Closed.Mark(cell));

    /// <summary>The configuration that applies a definition to one value for each of its leading parameters.</summary>
    public static Configuration Initial(Definition definition, IEnumerable<Term> arguments, Term? cell = null)
    {
        Term call = new Term.Force(new Term.Global(definition));
        var parameters = definition.Signature.Parameters;
        foreach (var (i, argument) in arguments.Index())
        {
            call = new Term.Apply(call, argument, i < parameters.Length ? parameters[i].Plicity : Plicity.Explicit);
        }

        return Initial(call, cell);
    }

    public Configuration Then(Term next) => this with { M = next };

    public Configuration Push(Frame frame, Term next) => this with { M = next, K = new Kont(frame, K) };

    public Configuration Pop(Term next) => this with { M = next, K = K?.Rest };
}
