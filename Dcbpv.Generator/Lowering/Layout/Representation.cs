using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

internal enum RepresentationKind
{
    /// <summary>A <c>Slot</c>, which holds anything.</summary>
    Uniform,

    /// <summary>A <c>long</c>: numbers, the tags of data without fields, and <c>()</c>, which is 0.</summary>
    Number,
    Bool,
    Text,

    /// <summary>A <c>Slot[]</c> with a slot for every item, erased or not.</summary>
    Tuple,
    Thunk,

    /// <summary>The class of <see cref="Representation.Data"/>.</summary>
    Data,

    /// <summary>A value tuple of <see cref="Representation.Parts"/>, which only the optimiser makes, for a result within a module.</summary>
    Packed,
}

/// <summary>How a value is held at run time. It follows from the declared type of the place that holds it, never from an instantiation.</summary>
internal sealed record Representation(RepresentationKind Kind, DataDeclaration? Data = null)
{
    public static readonly Representation Uniform = new(RepresentationKind.Uniform);
    public static readonly Representation Number = new(RepresentationKind.Number);
    public static readonly Representation Bool = new(RepresentationKind.Bool);
    public static readonly Representation Text = new(RepresentationKind.Text);
    public static readonly Representation Tuple = new(RepresentationKind.Tuple);
    public static readonly Representation Thunk = new(RepresentationKind.Thunk);

    /// <summary>Compared by reference, so each packed representation is its own.</summary>
    public Representation[] Parts { get; private init; } = [];

    public static Representation Packed(Representation[] parts) => new(RepresentationKind.Packed) { Parts = parts };

    public override string ToString() => Data?.Name ?? Kind.ToString();
}

/// <summary>How a <c>def</c>, a <c>val</c> or an operation is called directly: without its erased parameters.</summary>
/// <param name="Parameters">The positions of the parameters that are passed, with their representations.</param>
/// <param name="Result">That of <c>A</c> for a result <c>F(A)</c>; otherwise uniform, and perhaps a partial value that awaits arguments.</param>
/// <param name="Effects">What it may perform. It takes the handlers in force unless that is nothing.</param>
internal sealed record Convention(Place[] Parameters, Representation Result, EffectSet Effects);

/// <summary>A parameter or a field that exists at run time, with its position among all of them.</summary>
internal sealed record Place(int Index, Binder Binder, Representation Representation);

internal enum DataShape
{
    Bool,

    /// <summary>No constructor has a field, so the tag is the value.</summary>
    Enumeration,

    /// <summary>One constructor with one field, which is the value.</summary>
    Wrapper,

    /// <summary>One class for the only constructor with fields; one other constructor may be null.</summary>
    Class,

    /// <summary>A class with the tag, a subclass for each constructor with fields, and one instance for each without.</summary>
    Hierarchy,
}
