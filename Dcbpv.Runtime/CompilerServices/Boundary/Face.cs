using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>
/// How the values of a .cbpv type look from C#. Several faces may share a C# type, as a <c>string</c> may be a <c>String</c> or
/// stand for a type variable, so a value that crosses keeps the face that it was made with and is converted when another is due.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Face
{
    private protected Face()
    {
    }

    /// <summary>What a value must satisfy beyond its C# type, for generic code that takes one from C# later on.</summary>
    public virtual Rule? Rule => null;

    /// <summary>The face without its <see cref="Rule"/>.</summary>
    internal virtual Face Bare => this;

    /// <summary>It takes every value of its C# type and checks nothing later, so it may stand for a type variable.</summary>
    internal virtual bool IsPlain => true;

    /// <summary>Whether two values of a first-order type are the same to the checker, which tells 0.0 from -0.0 and 1.0m from 1.00m.</summary>
    public bool Same(Slot left, Slot right) => Structure.Equal(Observe(left), Observe(right), exactly: true);

    /// <summary>Whether a value held under the other face, which has the same C# type, can be held under this one as it is.</summary>
    internal virtual bool Matches(Face other) => this == other;

    /// <summary>The value as equality and printing see it, which is the same under every face.</summary>
    internal abstract object? Observe(Slot value);

    /// <summary>Converts a value from another face with the same C# type, by way of C#.</summary>
    internal abstract Slot Import(Face from, Slot value, Blame blame);
}

/// <summary>A face whose C# type is <typeparamref name="T"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Face<T> : Face
{
    private protected Face()
    {
    }

    /// <summary>
    /// The face to give a type variable. Any plain face would be right, so this is the latest that was made:
    /// the one that values at hand are likeliest to have, and so to need no conversion.
    /// </summary>
    public static Face<T> Default { get; private protected set; } = Faces.For<T>();

    public abstract Slot In(T value, Blame blame);

    public abstract T Out(Slot value);

    public Face<T> Refined(Rule? rule) => rule is null ? this : new RefinedFace(this, rule);

    /// <summary>Takes a value in and holds it to the <see cref="Rule"/>.</summary>
    internal Slot Admit(T value, Blame blame) => Inspection.Require(Rule, In(value, blame), blame);

    internal override object? Observe(Slot value) => Out(value);

    internal sealed override Slot Import(Face from, Slot value, Blame blame) => In(((Face<T>)from).Out(value), blame);

    private sealed class RefinedFace(Face<T> bare, Rule rule) : Face<T>
    {
        public override Rule Rule => rule;

        internal override Face Bare => bare;

        internal override bool IsPlain => false;

        public override Slot In(T value, Blame blame) => bare.In(value, blame);

        public override T Out(Slot value) => bare.Out(value);

        internal override bool Matches(Face other) => other.Rule == rule && bare.Matches(other.Bare);

        internal override object? Observe(Slot value) => bare.Observe(value);
    }
}
