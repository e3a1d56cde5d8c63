using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>A constructor with its fields, and the arguments of the family in its result type.</summary>
internal sealed record Case(Constructor Constructor, Item[] Fields, Term[] Result)
{
    public IEnumerable<Item> Visible => Fields.Where(item => item.IsVisible);
}

internal sealed record Method(Operation Operation, Crossing.Function Type);

/// <summary>A data type, which has cases, or an effect, which has methods.</summary>
internal sealed record TypeOutline(Declaration Declaration, Item[] Arguments, Case[] Cases, Method[] Methods)
{
    public IEnumerable<Binder> TypeParameters => Arguments.Where(item => item.Type is Crossing.Universe).Select(item => item.Variable);

    public IEnumerable<Crossing> MemberTypes => Cases.SelectMany(@case => @case.Fields).Select(item => item.Type).Concat(Methods.Select(method => method.Type));
}

/// <summary>What is known of the data types and effects that exports mention. Every answer depends on the declaration alone.</summary>
internal sealed class Catalogue(Layouts layouts, CancellationToken token)
{
    private readonly Dictionary<Binder, Crossing> variables = [];
    private readonly Dictionary<Declaration, TypeOutline> outlines = [];
    private readonly Dictionary<Declaration, List<Declaration>> mentions = [];
    private readonly Dictionary<Declaration, List<Declaration>> reaches = [];

    public Layouts Layouts { get; } = layouts;

    /// <summary>The modes of each family's arguments, once <see cref="ModeInference"/> has begun on it.</summary>
    public Dictionary<Declaration, Mode[]> Modes { get; } = [];

    /// <summary>The extern types that have been read so far.</summary>
    public HashSet<Constant> ExternTypes { get; } = [];

    public static bool IsPrelude(Declaration declaration) => declaration.Origin.Module == Builtins.PreludeName;

    public CrossingReader NewReader() => new(variables, ExternTypes, token);

    /// <summary>The type of an <see cref="Item"/>'s variable; null for a variable that is bound inside some term.</summary>
    public Crossing? TypeOf(Binder variable) => variables.TryGetValue(variable, out var type) ? type : null;

    public TypeOutline Outline(Declaration declaration) =>
        outlines.TryGetValue(declaration, out var known) ? known : outlines[declaration] = Read(declaration);

    /// <summary>The data types and effects that the code for these types names, directly or not.</summary>
    public List<Declaration> Reach(IEnumerable<Crossing> types) => Close(Mentions(types));

    /// <summary>The declaration itself, then all that its code names, directly or not.</summary>
    public List<Declaration> Reach(Declaration declaration) =>
        reaches.TryGetValue(declaration, out var known) ? known : reaches[declaration] = Close([declaration]);

    /// <summary>The extern types that the code for a data type or an effect names.</summary>
    public IEnumerable<Constant> ExternTypesOf(Declaration declaration) =>
        Reach(declaration).SelectMany(reached => Outline(reached).MemberTypes).SelectMany(type => type.Parts()).OfType<Crossing.Extern>().Select(type => type.Declaration);

    /// <summary>Whether a value of a type argument may have to be checked when a thunk inside the data is called.</summary>
    public bool MayHoldThunks(DataDeclaration data) =>
        Reach(data).SelectMany(reached => Outline(reached).MemberTypes).SelectMany(type => type.Parts()).Any(part => part is Crossing.Function);

    /// <summary>Whether two values that look the same at run time are the same to the checker.</summary>
    public bool IsComparable(Crossing type) => IsComparable(type, [], insideData: false);

    public bool IsEnumeration(Crossing type) => type is Crossing.Data data && Layouts.ShapeOf(data.Declaration) == DataShape.Enumeration;

    private bool IsComparable(Crossing type, HashSet<Declaration> assumed, bool insideData) => type.Parts().All(part => part switch
    {
        Crossing.Generic => insideData,
        Crossing.Data data => !assumed.Add(data.Declaration)
            || Outline(data.Declaration).Cases.SelectMany(@case => @case.Fields).All(field => !field.IsHidden && IsComparable(field.Type, assumed, insideData: true)),
        _ => part is not (Crossing.Function or Crossing.Extern or Crossing.Object or Crossing.Lemma or Crossing.Universe or Crossing.Row or Crossing.Unknown),
    });

    private List<Declaration> Close(IEnumerable<Declaration> start)
    {
        var seen = new HashSet<Declaration>();
        var reached = start.Where(seen.Add).ToList();
        for (var i = 0; i < reached.Count; i++)
        {
            token.ThrowIfCancellationRequested();
            if (!mentions.TryGetValue(reached[i], out var direct))
            {
                var outline = Outline(reached[i]);
                mentions[reached[i]] = direct = [.. Mentions(outline.MemberTypes.Concat(outline.Arguments.Select(item => item.Type).Where(NeedsFaceToCompare))).Distinct()];
            }

            reached.AddRange(direct.Where(seen.Add));
        }

        return reached;
    }

    private IEnumerable<Declaration> Mentions(IEnumerable<Crossing> types) => types.SelectMany(type => type.Parts()).SelectMany(part => part switch
    {
        Crossing.Data data => Compared(data.Arguments.Values).Prepend(data.Declaration),
        Crossing.Function function => function.Effects.Select(use => use.Declaration),
        Crossing.Equation equation => Compared([equation.Left]),
        _ => [],
    });

    private IEnumerable<Declaration> Compared(Index?[] indices) => Mentions(indices.OfType<Index>().Select(index => index.Type).Where(NeedsFaceToCompare));

    private bool NeedsFaceToCompare(Crossing type) => !IsEnumeration(type) && IsComparable(type);

    private TypeOutline Read(Declaration declaration)
    {
        var (reader, outer) = (NewReader(), Env.Empty);
        var (data, effect) = (declaration as DataDeclaration, declaration as EffectDeclaration);
        var arguments = reader.Items(data?.Arguments ?? effect?.Parameters ?? [], ref outer, quantify: true);
        return new TypeOutline(declaration, arguments, Array.ConvertAll(data?.Constructors ?? [], ReadCase), Array.ConvertAll(effect?.Operations ?? [], ReadMethod));

        Case ReadCase(Constructor constructor)
        {
            var env = outer;
            var fields = reader.Items(constructor.Fields, ref env);
            return new Case(constructor, fields, Array.ConvertAll(reader.Evaluator.Eval(constructor.ResultArguments, env), reader.Evaluator.Quote));
        }

        Method ReadMethod(Operation operation)
        {
            var env = outer;
            var parameters = reader.Items(operation.Parameters, ref env);
            return new Method(operation, new Crossing.Function(parameters, [], reader.Result(reader.Evaluator.Eval(operation.Result, env))));
        }
    }
}
