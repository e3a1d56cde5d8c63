using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Tests.Syntax;

/// <summary>Prints syntax trees with all their grouping made visible.</summary>
internal static class Shapes
{
    public static ModuleSyntax Parse(string text) => Parser.Parse(new SourceFile("Test.cbpv", text), Limits.Default);

    /// <summary>Parses an expression that must have no error.</summary>
    public static Expr ParseExpr(string text)
    {
        var module = Parse($"val it = {text};");
        Assert.Empty(module.Problems);
        return Assert.IsType<ValSyntax>(Assert.Single(module.Declarations)).Body;
    }

    public static string Of(DeclarationSyntax declaration) => declaration switch
    {
        DefSyntax d => Node($"def {d.Header.Name.Text}", Of(d.Parameters), Of(d.Result), Part("requires", d.Requires), Part("uses", d.Uses), Part("decreases", d.Decreases), Of(d.Body)),
        ValSyntax v => Node($"val {v.Header.Name.Text}", Of(v.Type), Of(v.Body)),
        DataSyntax d => Node($"data {d.Header.Name.Text}", [Of(d.Parameters), Of(d.Universe), .. d.Constructors.Select(Of), d.IsIncomplete ? "..." : ""]),
        EffectSyntax e => Node($"effect {e.Header.Name.Text}", [Of(e.Parameters), .. e.Operations.Select(Of), e.IsIncomplete ? "..." : ""]),
        _ => throw new ArgumentOutOfRangeException(nameof(declaration)),
    };

    public static string Of(Expr? expr) => expr switch
    {
        null => "",
        Expr.Missing => "!",
        Expr.Name e => e.Id,
        Expr.Hole e => "?" + e.Label,
        Expr.Number e => $"{e.Value}",
        Expr.Text e => $"'{e.Value}'",
        Expr.Bool e => $"{e.Value}",
        Expr.Tuple e => Node("tuple", [.. e.Items.Select(item => (item.Label is null ? "" : item.Label?.Text + ":") + Of(item.Value))]),
        Expr.List e => Node("list", [.. e.Items.Select(Of)]),
        Expr.Member e => $"{Of(e.Target)}.{e.Label.Text}",
        Expr.Call e => Node(e.IsImplicit ? "at" : "call", [Of(e.Callee), .. e.Arguments.Select(Of)]),
        Expr.Unary e => Node($"{e.Operator}", Of(e.Operand)),
        Expr.Binary e => Node($"{e.Operator}", Of(e.Left), Of(e.Right)),
        Expr.Arrow e => Node("->", Of(e.Parameters), Of(e.Result)),
        Expr.Uses e => Node("uses", Of(e.Type), Of(e.Row)),
        Expr.Interface e => Node("interface", [.. e.Fields.Select(field => Node(field.Name.Text, Of(field.Body)))]),
        Expr.Object e => Node("object", [.. e.Fields.Select(field => Node(field.Name.Text, Of(field.Body)))]),
        Expr.Fn e => Node("fn", Of(e.Parameters), Of(e.Body)),
        Expr.Thunk e => Node("thunk", Of(e.Body)),
        Expr.Force e => Node("force", Of(e.Operand)),
        Expr.Return e => Node("return", Of(e.Operand)),
        Expr.Do e => Node("do", Of(e.Operand)),
        Expr.To e => Node("to", Of(e.First), e.Variable.Text, Of(e.Rest)),
        Expr.Mu e => Node("mu", e.Self.Text, Of(e.Body)),
        Expr.If e => Node("if", Of(e.Condition), Of(e.Then), Of(e.Else)),
        Expr.Match e => Node("match", [Of(e.Scrutinee), .. e.Arms.Select(Of)]),
        Expr.Block e => $"{{{string.Concat(e.Statements.Select(statement => Of(statement) + "; "))}{Of(e.Result)}}}",
        Expr.Handle e => Node("handle", [Of(e.Body), .. e.State.Select(Of), e.OnReturn is null ? "" : Node("return", Of(e.OnReturn)), .. e.Clauses.Select(Of)]),
        Expr.Mask e => Node("mask", Of(e.Effect), Of(e.Body)),
        _ => throw new ArgumentOutOfRangeException(nameof(expr)),
    };

    private static string Of(Statement statement) => statement switch
    {
        Statement.Let s => Node("let", Of(s.Pattern), Of(s.Type), Of(s.Value)),
        Statement.Def s => Of(s.Definition),
        Statement.Run s => Of(s.Computation),
        _ => throw new ArgumentOutOfRangeException(nameof(statement)),
    };

    private static string Of(PatternSyntax pattern) => pattern switch
    {
        PatternSyntax.Missing => "!",
        PatternSyntax.Name p => p.Text,
        PatternSyntax.Constructor p => Node(p.Path.Text, [.. p.Implicits.Select(name => $"[{name.Text}]"), .. p.Fields.Select(Of)]),
        PatternSyntax.Tuple p => Node("tuple", [.. p.Items.Select(Of)]),
        PatternSyntax.List p => Node("list", [.. p.Items.Select(Of)]),
        PatternSyntax.Literal p => Of(p.Value),
        PatternSyntax.Plus p => $"{Of(p.Rest)}+{p.Offset}",
        _ => throw new ArgumentOutOfRangeException(nameof(pattern)),
    };

    private static string Of(ArmSyntax arm) => $"{Of(arm.Pattern)}=>{Of(arm.Body)}";

    private static string Of(StateSyntax state) => Node("state", state.Name.Text, Of(state.Type), Of(state.Initial));

    private static string Of(ClauseSyntax clause) => Of(new ArmSyntax(new PatternSyntax.Constructor(default, clause.Operation, clause.Implicits, clause.Parameters), clause.Body));

    private static string Of(MemberSyntax member) => Node(member.Name.Text, Of(member.Parameters), Of(member.Result), Part("requires", member.Requires));

    private static string Of(IReadOnlyList<ParameterSyntax> parameters) => string.Concat(parameters.Select(parameter =>
    {
        var text = parameter.Name.Text + (parameter.Type is null ? "" : ":" + Of(parameter.Type));
        return parameter.IsImplicit ? $"[{text}]" : $"<{text}>";
    }));

    private static string Part(string keyword, Expr? value) => value is null ? "" : Node(keyword, Of(value));

    private static string Node(string head, params string[] parts) => $"({string.Join(" ", parts.Where(part => part != "").Prepend(head))})";
}
