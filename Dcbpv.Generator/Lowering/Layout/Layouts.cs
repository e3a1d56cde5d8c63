using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>Decides representations. Each answer depends on the declaration alone, so all modules agree on it.</summary>
internal sealed class Layouts(CancellationToken token)
{
    private readonly TypeReader types = new(token);
    private readonly Dictionary<DataDeclaration, DataShape> shapes = [];
    private readonly Dictionary<Constructor, Place[]> fields = [];
    private readonly Dictionary<Declaration, Convention> conventions = [];

    public Representation Of(Binder binder) => binder.IsErased ? Representation.Uniform : Of(binder.Type);

    /// <summary>The representation of the values of a type, whose free variables are unknown.</summary>
    public Representation Of(Term type)
    {
        var declared = types.ValueType(type);
        return declared.Data is { } data ? Of(data) : declared;
    }

    public Representation Of(DataDeclaration data) => ShapeOf(data) switch
    {
        _ when data.IsArray => Representation.Tuple,
        DataShape.Bool => Representation.Bool,
        DataShape.Enumeration => Representation.Number,
        DataShape.Wrapper => FieldsOf(data.Constructors[0])[0].Representation,
        _ => new Representation(RepresentationKind.Data, data),
    };

    /// <summary>The representation of what a computation of this type returns.</summary>
    public Representation OfResult(Term computationType)
    {
        var declared = types.ResultType(computationType);
        return declared.Data is { } data ? Of(data) : declared;
    }

    /// <inheritdoc cref="TypeReader.Returns"/>
    public bool Returns(Term computationType) => types.Returns(computationType);

    public EffectSet EffectsOfRow(Term row) => types.Row(row);

    /// <summary>What a thunk of this type may perform.</summary>
    public EffectSet EffectsOfThunk(Term type) => types.ThunkRow(type);

    /// <inheritdoc cref="TypeReader.RowOf"/>
    public FlatRow? RowOfThunk(Term type) => types.RowOf(type);

    public DataShape ShapeOf(DataDeclaration data) => shapes.TryGetValue(data, out var shape) ? shape : shapes[data] = ChooseShape(data);

    /// <summary>The fields that exist at run time.</summary>
    public Place[] FieldsOf(Constructor constructor) =>
        fields.TryGetValue(constructor, out var known) ? known : fields[constructor] = PlacesOf(constructor.Fields);

    public Convention ConventionOf(Definition definition) => conventions.TryGetValue(definition, out var known)
        ? known
        : conventions[definition] = ConventionOf(definition.Signature);

    public Convention ConventionOf(Signature signature) => new(PlacesOf(signature.Parameters), OfResult(signature.Result), EffectsOfRow(signature.Row));

    public Convention ConventionOf(Constant constant) => new([], Of(constant.Type), EffectSet.None);

    /// <summary>The method of an operation in its effect's interface, which takes the machine but no handlers.</summary>
    public Convention ConventionOf(Operation operation) => new(PlacesOf(operation.Parameters), Of(operation.Result), EffectSet.None);

    private static bool HasFields(Constructor constructor) => constructor.Fields.Any(field => !field.IsErased);

    private static Binder? OnlyField(DataDeclaration data) =>
        data.Constructors is [var only] && only.Fields.Where(field => !field.IsErased).ToArray() is [var field] ? field : null;

    public Place[] PlacesOf(Binder[] binders) =>
        [.. binders.Select((binder, index) => new Place(index, binder, Of(binder))).Where(place => !place.Binder.IsErased)];

    private DataShape ChooseShape(DataDeclaration data) => data.Constructors.Count(HasFields) switch
    {
        _ when data == Builtins.Bool => DataShape.Bool,
        0 => DataShape.Enumeration,
        1 when OnlyField(data) is not null && !WrapsWithoutEnd(data) => DataShape.Wrapper,
        1 when data.Constructors.Length <= 2 => DataShape.Class,
        _ => DataShape.Hierarchy,
    };

    private bool WrapsWithoutEnd(DataDeclaration data)
    {
        var seen = new HashSet<DataDeclaration>();
        for (var next = data; next is not null && OnlyField(next) is { } field; next = types.ValueType(field.Type).Data)
        {
            if (!seen.Add(next))
            {
                return true;
            }
        }

        return false;
    }
}
