namespace Dcbpv.Benchmarks.Applications;

/// <summary>A linked list, for the C# that is to use the data structures of its .cbpv rival.</summary>
internal sealed record Cell<T>(T Head, Cell<T>? Tail);
