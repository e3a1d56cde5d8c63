using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>What the C# of a generic <c>extern</c> gets for a value of a type variable. It can only pass it on, and cannot make one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Token
{
    private readonly Slot value;

    private Token(Slot value) => this.value = value;

    public static Face<Token> Face { get; } = new TokenFace();

    private sealed class TokenFace : Face<Token>
    {
        public override Slot In(Token value, Blame blame) => Blame.NotNull(value, blame).value;

        public override Token Out(Slot value) => new(value);
    }
}
