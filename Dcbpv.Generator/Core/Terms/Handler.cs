namespace Dcbpv.Generator.Core;

/// <summary>
/// A deep handler of one or more distinct effects, with a clause for each of their operations. The state is in scope in the
/// return clause and in every other clause; all of them have the computation type <paramref name="Type"/> and run outside the handler.
/// </summary>
internal sealed record Handler(EffectUse[] Effects, Binder[] State, Binder Result, Term OnReturn, Clause[] Clauses, Term Type);

/// <summary>
/// A clause, with one binder per parameter of the operation. <paramref name="Resume"/> is a thunk that pops the operation's result and then
/// each next state, all explicit. It carries on under this handler again, and under whichever handlers surround the place where it is forced.
/// </summary>
internal sealed record Clause(Operation Operation, Binder[] Parameters, Binder Resume, Term Body);

/// <summary>
/// Which outer handler of an effect each inner occurrence means, counting from the innermost. The first occurrences are listed in
/// <paramref name="Targets"/> and the rest move out by <paramref name="Shift"/>, so a plain <c>mask</c> has no targets and a shift of one.
/// </summary>
internal sealed record Routing(EffectDeclaration Effect, int[] Targets, int Shift)
{
    public int Route(int occurrence) => occurrence < Targets.Length ? Targets[occurrence] : occurrence + Shift;
}
