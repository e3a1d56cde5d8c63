using Dcbpv.Generator.Core;

namespace Dcbpv.Tests.Oracle;

/// <summary>One entry of a stack: the three of <c>fig:simplestacks</c>, then those for handlers, masks and complex values.</summary>
internal abstract record Frame
{
    /// <summary>The computation that running <paramref name="hole"/> on this frame stands for.</summary>
    public abstract Term Plug(Term hole);

    /// <summary><c>[·] to x in N</c>, with its motive if the sequencing is dependent.</summary>
    public sealed record To(Binder Variable, Term Rest, Motive? Motive) : Frame
    {
        public override Term Plug(Term hole) => new Term.To(hole, Variable, Rest) { Motive = Motive };
    }

    /// <summary><c>j</c>.</summary>
    public sealed record Projection(int Index, string Name) : Frame
    {
        public override Term Plug(Term hole) => new Term.Project(hole, Index, Name);
    }

    /// <summary><c>V</c>.</summary>
    public sealed record Argument(Term Value, Plicity Plicity) : Frame
    {
        public override Term Plug(Term hole) => new Term.Apply(hole, Value, Plicity);
    }

    /// <summary><c>handle [·] with</c> a handler at its current state.</summary>
    public sealed record Handle(Handler Handler, Term[] State) : Frame
    {
        public override Term Plug(Term hole) => new Term.Handle(hole, State, Handler);
    }

    /// <summary><c>mask { [·] }</c>.</summary>
    public sealed record Mask(Routing[] Routings, Term InnerRow, Term Type) : Frame
    {
        public override Term Plug(Term hole) => new Term.Mask(Routings, InnerRow, hole, Type);
    }

    /// <summary>
    /// A computation that waits for its operand number <paramref name="Index"/>, a complex value. The hole returns that value.
    /// It has no <paramref name="Type"/> only if the hole will always be of the form <c>return V</c>.
    /// </summary>
    public sealed record Operand(Term Computation, int Index, Term? Type) : Frame
    {
        public override Term Plug(Term hole) => ComplexValues.WithOperand(Computation, Index, hole switch
        {
            Term.Return returned => returned.Value,
            _ => new Term.Run(hole, Type ?? throw new InvalidOperationException("A computed operand has no type")),
        });
    }
}
