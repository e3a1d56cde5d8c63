using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>A value that takes no computing. Whoever uses it converts it to the representation that it needs.</summary>
internal abstract class Operand(Representation representation)
{
    private readonly int hash = QuickHash.Next();

    public Representation Representation { get; } = representation;

    public sealed override int GetHashCode() => hash;
}

/// <summary>A variable, which one procedure binds once. A procedure lifted out of another keeps the same variables as its parameters.</summary>
/// <param name="name">The user's name for it, if there is one.</param>
/// <param name="representation">What its value is converted to when it is bound.</param>
internal sealed class Local(string? name, Representation representation) : Operand(representation)
{
    public string? Name { get; } = name;

    /// <summary>It is the <c>resume</c> of a clause.</summary>
    public bool IsResumption { get; init; }

    public Local Fresh() => new(Name, Representation) { IsResumption = IsResumption };
}

/// <summary>Data that is built of constants, once for the whole program.</summary>
internal sealed class Shared(Op builds, Operand[] parts, Representation representation) : Operand(representation)
{
    public Instruction Value { get; } = new(builds, parts);

    public int Size { get; } = 1 + parts.OfType<Shared>().Sum(part => part.Size);
}

/// <summary>A number, a truth value as 0 or 1, a text, or the stand-in.</summary>
internal sealed class Immediate : Operand
{
    public static readonly Immediate StandIn = new(Representation.Uniform, 0, null);
    public static readonly Immediate True = new(Representation.Bool, 1, null);
    public static readonly Immediate False = new(Representation.Bool, 0, null);
    public static readonly Immediate Unit = Of(0);

    private Immediate(Representation representation, long number, string? text) : base(representation) => (Number, Text) = (number, text);

    public long Number { get; }

    public string? Text { get; }

    public static Immediate Of(long number) => new(Representation.Number, number, null);

    public static Immediate Of(bool truth) => truth ? True : False;

    public static Immediate Of(string text) => new(Representation.Text, 0, text);
}
