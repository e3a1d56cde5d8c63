using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>What <c>fig:depcbvtrans</c> and <c>fig:depcbntrans</c> share, with <c>fig:transeff</c>: declarations, control flow and effects.</summary>
internal abstract class Translation
{
    public static Translation? For(Calculus calculus) => calculus switch
    {
        Calculus.ByValue => new CallByValue(),
        Calculus.ByName => new CallByName(),
        _ => null,
    };

    /// <summary>The translation of a type, one layer deep.</summary>
    public abstract Expr Type(Expr type, Polarity polarity);

    /// <summary>Whether a term that is due at this thunk type is passed unevaluated.</summary>
    public abstract bool Suspends(Value thunkBody);

    /// <summary>Whether a term that is due at a type not yet known is passed unevaluated.</summary>
    public abstract bool SuspendsUnknown { get; }

    public DeclarationSyntax Declaration(DeclarationSyntax declaration) => declaration switch
    {
        DefSyntax def => Definition(def),
        ValSyntax { Type: Expr.Name { Id: "Effects" } } row => row,
        ValSyntax val => val with { Type = val.Type is null ? null : ValueType(val.Type), Body = new Source(val.Body) },
        DataSyntax data => data with
        {
            Parameters = [.. data.Parameters.Select(Argument)],
            Constructors = [.. data.Constructors.Select(constructor => constructor with { Parameters = Parameters(constructor.Parameters), Result = constructor.Result is Expr.Call family ? family with { Arguments = Terms(family.Arguments) } : constructor.Result })],
        },
        _ => declaration,
    };

    /// <summary>The translation of a term, one layer deep, for the forms that both strategies treat alike.</summary>
    public virtual Expr Term(Expr term) => term switch
    {
        Expr.Tuple e => e with { Items = [.. e.Items.Select(item => item with { Value = new Source(item.Value) })] },
        Expr.List e => e with { Items = Terms(e.Items) },
        Expr.Interpolation e => e with { Parts = [.. e.Parts.Select(part => part with { Value = new Source(part.Value) })] },
        Expr.Call e => e with { Arguments = Terms(e.Arguments) },
        Expr.Unary e => e with { Operand = Operand(e.Operand) },
        Expr.Binary e => e with { Left = Operand(e.Left), Right = Operand(e.Right) },
        Expr.Fn { Parameters.Count: > 0 } e => e with { Parameters = [.. e.Parameters.Select(parameter => parameter.Type is null ? parameter : Parameter(parameter))], Body = new Source(e.Body) },
        Expr.Object e => e with { Fields = [.. e.Fields.Select(field => field with { Body = new Source(field.Body) })] },
        Expr.If e => e with { Condition = new Source(e.Condition), Then = new Source(e.Then), Else = Source.OrNull(e.Else) },
        Expr.Match e => e with { Scrutinee = new Source(e.Scrutinee), Arms = [.. e.Arms.Select(Arm)] },
        Expr.Block e => e with { Statements = [.. e.Statements.Select(Statement)], Result = Source.OrNull(e.Result) },

        // The variable is a thunk in both: by value, the figure's `force z to x in M` would loop before M began, so each use forces it.
        Expr.Mu e => e with { Body = new Source(e.Body) },
        Expr.Mask e => e with { Body = new Source(e.Body) },
        Expr.Handle e => e with
        {
            Body = new Source(e.Body),
            State = [.. e.State.Select(state => state with { Initial = new Source(state.Initial) })],
            OnReturn = e.OnReturn is null ? null : Arm(e.OnReturn),
            Clauses = [.. e.Clauses.Select(clause => clause with { Body = new Source(clause.Body) })],
        },
        Expr.Thunk or Expr.Force or Expr.Return or Expr.Do or Expr.To or Expr.Coerce or Expr.Uses or Expr.Fn => throw NotInSource(term),
        _ => term,
    };

    protected static ElaborationException NotInSource(Expr expr) => new(TypeErrors.NotInStrategy(expr.Span, expr switch
    {
        Expr.Thunk => "'thunk'",
        Expr.Force => "'force'",
        Expr.Return => "'return'",
        Expr.Do => "'do'",
        Expr.To => "'to'",
        Expr.Coerce => "'coerce'",
        Expr.Call { Callee: Expr.Name former } => $"'{former.Id}'",
        Expr.Uses => "'uses' inside a type",
        _ => "A function of no arguments",
    }));

    protected static Expr ValueType(Expr type) => new SourceType(type, Polarity.Value);

    protected static Expr ComputationType(Expr type) => new SourceType(type, Polarity.Computation);

    protected static bool IsUniverse(Expr? type) => type is null || (type is Expr.Name { Id: var name } && (name == "Effects" || name.TrimEnd("0123456789".ToCharArray()) == "Type"));

    protected IReadOnlyList<ParameterSyntax> Parameters(IEnumerable<ParameterSyntax> parameters) => [.. parameters.Select(Parameter)];

    protected virtual ParameterSyntax Parameter(ParameterSyntax parameter) => parameter with { Type = parameter.Type is null ? null : ValueType(parameter.Type) };

    /// <summary>An argument of a family, which may be any term and so is always a thunk.</summary>
    protected abstract ParameterSyntax Argument(ParameterSyntax parameter);

    /// <summary>The layer that both translations give to a type that is no function type.</summary>
    protected Expr Former(Expr type) => type switch
    {
        Expr.Call { Callee: Expr.Name { Id: "U" or "F" } } or Expr.Uses or Expr.Arrow { Parameters.Count: 0 } => throw NotInSource(type),
        Expr.Call { Callee: Expr.Name { Id: "Id" }, IsImplicit: false, Arguments: [var left, var right] } => new ThunkIdentity(type.Span, null, left, right),
        Expr.Call { Callee: Expr.Call { Callee: Expr.Name { Id: "Id" }, IsImplicit: true, Arguments: [var of] }, Arguments: [var left, var right] } =>
            new ThunkIdentity(type.Span, ComputationType(of), left, right),
        Expr.Call call => call with { Callee = call.Callee is Expr.Call ? Former(call.Callee) : call.Callee, Arguments = Terms(call.Arguments) },
        Expr.Tuple tuple => tuple with { Items = [.. tuple.Items.Select(item => item with { Value = ValueType(item.Value) })] },
        Expr.Arrow arrow => arrow with { Parameters = Parameters(arrow.Parameters), Result = ComputationType(arrow.Result) },
        Expr.Interface product => product with { Fields = [.. product.Fields.Select(field => field with { Body = ComputationType(field.Body) })] },
        _ => type,
    };

    protected virtual Statement Statement(Statement statement) => statement switch
    {
        Statement.Let let => let with { Type = let.Type is null ? null : ValueType(let.Type), Value = new Source(let.Value) },
        Statement.Def def => def with { Definition = Definition(def.Definition) },
        Statement.Run run => run with { Computation = new Source(run.Computation) },
        _ => statement,
    };

    private DefSyntax Definition(DefSyntax def) => def with
    {
        Parameters = Parameters(def.Parameters),
        Result = def.Result is Expr.Missing ? def.Result : IsUniverse(def.Result) ? ValueType(def.Result) : ComputationType(def.Result),
        Uses = IsUniverse(def.Result) ? null : new ModuleRow(def.Header.Name.Span),
        Body = new Source(def.Body),
    };

    private static ArmSyntax Arm(ArmSyntax arm) => arm with { Body = new Source(arm.Body) };

    /// <summary>Operators evaluate their operands in both strategies; nested ones stay visible, so that literals take their types as usual.</summary>
    private Expr Operand(Expr operand) => operand is Expr.Number or Expr.Unary or Expr.Binary ? Term(operand) : new Source(operand);

    private static Expr[] Terms(IEnumerable<Expr> terms) => [.. terms.Select(term => new Source(term))];
}
