namespace Modules;

public static class SharedTypeCheck
{
    private sealed class Triple : Shapes.IScale
    {
        public long Factor() => 3;
    }

    public static long Run() => SharedType.Scaled(Maker.Square(5), new Triple());
}
