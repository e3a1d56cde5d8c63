using Dcbpv.Generator.Core;

namespace Dcbpv.Tests.Oracle;

// Three abbreviations that occur only while the machine runs. Readback expands them into plain core terms.

/// <summary>A value with no free variable and nothing left to compute, so that no later step has to look inside it.</summary>
internal sealed record Closed(Term Value) : Term
{
    public static Term Mark(Term value) => value is Closed or Number or Text or Global ? value : new Closed(value);

    public static Term Unmark(Term value) => value is Closed closed ? closed.Value : value;
}

/// <summary>A computation inside captured frames, innermost first, which are closed.</summary>
internal sealed record Captured(Frame[] Frames, Term Body) : Term;

/// <summary>The type left of a function or interface type once it has been given an argument or a projection.</summary>
internal sealed record Eliminated(Term Type, Term? Argument, int Index) : Term;
