namespace Dcbpv.Runtime;

/// <summary>Code that uses <c>Coerce</c> was about to treat two computations as equal that a type or a proof of the same program tells apart.</summary>
/// <param name="message">What was performed.</param>
public sealed class CoercionException(string message) : InvalidOperationException(message);
