using System;

namespace Chain;

public static class TopCheck
{
    public static string Run()
    {
        var floor = Top.First().Floor;
        var door = ((Base.Vec<long>.More)floor.Doors).Head;
        return $"{floor.Note.Text} {floor.Note.Level.Name} {door} {WithoutDoors(floor.Note)}";
    }

    private static string WithoutDoors(Base.Note note)
    {
        try
        {
            return new Middle.Floor(new Base.Vec<long>.Empty(), note).ToString();
        }
        catch (ArgumentException)
        {
            return "refused";
        }
    }
}
