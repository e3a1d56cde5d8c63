using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>What the C# of a generic <c>extern</c> gets for a value of a type variable. It can only pass it on, and cannot make one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Token
{
    private readonly TokenFace face;
    private readonly Slot value;

    private Token(TokenFace face, Slot value) => (this.face, this.value) = (face, value);

    /// <summary>One face for all calls, which libraries that were built without <see cref="NewFace"/> use.</summary>
    public static Face<Token> Face { get; } = NewFace();

    /// <summary>The face of one type variable in one call. It takes only its own tokens: others may have other types.</summary>
    public static Face<Token> NewFace() => new TokenFace();

    private sealed class TokenFace : Face<Token>
    {
        internal override bool IsPlain => false;

        public override Slot In(Token value, Blame blame) => Blame.NotNull(value, blame).face == this ? value.value : throw blame.Foreign();

        public override Token Out(Slot value) => new(this, value);
    }
}
