using Dcbpv.Runtime;

namespace Dcbpv.Sample.Effects;

internal static class EffectsDemo
{
    public static void Show(TextWriter output)
    {
        // The runtime has a handler ready for each of the prelude's effects.
        var dice = new RandomChoice(new Random(Seed: 3));
        var score = new StateCell<long>(0);
        for (var turn = 0; turn < 3; turn++)
        {
            try
            {
                Dice.Turn(3, dice, score, new TextPrinter(output), new ErrorThrower<string>());
                output.WriteLine($" score {score.Value}");
            }
            catch (ErrorException<string> bust)
            {
                output.WriteLine($" {bust.Error}");
            }
        }

        output.WriteLine($"rolls to the first six: {Dice.RollsToSix(dice)}");
        output.WriteLine($"points over all 216 ways to roll three dice: {Dice.PointsOverAllRolls(3)}");
    }
}
