namespace Dcbpv.Tests.Theorems.Strategies;

/// <summary>A term of the source language of both translations, with its text.</summary>
internal abstract record SourceTerm(string Text)
{
    public sealed override string ToString() => Text;

    public sealed record Number(int Value) : SourceTerm($"{Value}");

    public sealed record Variable(string Name) : SourceTerm(Name);

    public sealed record Subtract(SourceTerm Left, SourceTerm Right) : SourceTerm($"({Left} - {Right})");

    public sealed record IfPositive(SourceTerm Tested, SourceTerm Positive, SourceTerm Otherwise) : SourceTerm($"(if {Tested} > 0 {{ {Positive} }} else {{ {Otherwise} }})");

    public sealed record Let(string Name, SourceType Type, SourceTerm Bound, SourceTerm Body) : SourceTerm($"({{ let {Name}: {Type} = {Bound}; {Body} }})");

    public sealed record Function(string Parameter, SourceTerm Body) : SourceTerm($"(fn ({Parameter}) => {Body})");

    public sealed record Apply(SourceTerm Callee, SourceTerm Argument) : SourceTerm($"{Callee}({Argument})");

    public sealed record Unit() : SourceTerm("()");

    public sealed record Then(SourceTerm First, SourceTerm Rest) : SourceTerm($"(match {First} {{ () => {Rest}; }})");

    public sealed record Pair(SourceTerm Left, SourceTerm Right) : SourceTerm($"({Left}, {Right})");

    public sealed record Split(SourceTerm Whole, string Left, string Right, SourceTerm Body) : SourceTerm($"(match {Whole} {{ ({Left}, {Right}) => {Body}; }})");

    public sealed record Inject(bool IsLeft, SourceTerm Content) : SourceTerm($"{(IsLeft ? "Left" : "Right")}({Content})");

    public sealed record Case(SourceTerm Whole, string Name, SourceTerm Left, SourceTerm Right) : SourceTerm($"(match {Whole} {{ Left({Name}) => {Left}; Right({Name}) => {Right}; }})");

    public sealed record Fields(SourceTerm First, SourceTerm Second) : SourceTerm($"(object {{ first => {First}; second => {Second}; }})");

    public sealed record Project(SourceTerm Target, bool IsFirst) : SourceTerm($"{Target}.{(IsFirst ? "first" : "second")}");

    /// <summary>Applies <c>same: (x: Int) -> Id(x, x)</c>, and eliminates the proof.</summary>
    public sealed record Reflect(SourceTerm Argument, SourceTerm Body) : SourceTerm($"(match same({Argument}) {{ refl => {Body}; }})");

    /// <summary>Applies <c>box: (n: Int) -> Box(n)</c>, which keeps its argument, and takes that out again.</summary>
    public sealed record Unbox(SourceTerm Argument) : SourceTerm($"(match box({Argument}) {{ Box(label) => label; }})");

    public sealed record Mu(string Self, SourceTerm Body) : SourceTerm($"(mu {Self} => {Body})");

    public sealed record Print(SourceTerm Printed) : SourceTerm($"print(toString({Printed}))");

    public sealed record Read() : SourceTerm("read()");

    public sealed record Write(SourceTerm Written) : SourceTerm($"write({Written})");

    public sealed record Choose(SourceTerm First, SourceTerm Second) : SourceTerm($"(match choose(2) {{ Fin(chosen) => if chosen == 0 {{ {First} }} else {{ {Second} }}; }})");

    public sealed record Error(int Code) : SourceTerm($"error(\"{Code}\")");
}

/// <summary>A type of the source language, with its text.</summary>
internal abstract record SourceType(string Text)
{
    public sealed override string ToString() => Text;

    public sealed record Int() : SourceType("Int");

    public sealed record Unit() : SourceType("Unit");

    public sealed record Arrow(SourceType Parameter, SourceType Result) : SourceType($"(_: {Parameter}) -> {Result}");

    public sealed record Pair(SourceType Left, SourceType Right) : SourceType($"({Left}, {Right})");

    public sealed record Sum(SourceType Left, SourceType Right) : SourceType($"Sum({Left}, {Right})");

    public sealed record Product(SourceType First, SourceType Second) : SourceType($"interface {{ first: {First}; second: {Second}; }}");
}
