using System.Numerics;
using FullTruckload.Sim.Expectations;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

/// <summary>The positions of one item among which the optimal policy is sought.</summary>
/// <param name="Index">The item's place in the scenario.</param>
/// <param name="Problem">Its demand, times and costs.</param>
/// <param name="Spacing">The units between two positions. Every size and every pack is a multiple of it.</param>
/// <param name="Lowest">The first position. An item there must be ordered.</param>
/// <param name="Count">The number of positions.</param>
/// <param name="Pack">The positions by which one pack raises it.</param>
internal sealed record PositionAxis(
    int Index, LoneItem.Problem Problem, double Spacing, double Lowest, double Count, int Pack)
{
    public PositionGrid NewGrid()
    {
        double points = Math.Max(Count, Lowest / Spacing + Count) + 8;
        return new(Problem.Item, Problem.Timing, Spacing, (int)BitOperations.RoundUpToPowerOf2((uint)points + 16));
    }
}

/// <summary>A scenario as a Markov decision process, whose state is the items' inventory positions.</summary>
internal sealed class OptimalModel
{
    private const int BoundPoints = 256;

    /// <summary>States are not counted beyond this, so a catalogue is refused at once.</summary>
    private const double Countless = 1e15;

    /// <summary>Each model's margins are this many times those of the one before.</summary>
    private const double Widening = 1.5;

    /// <summary>Margins are wide enough if wider ones lower the cost by less than this share.</summary>
    private const double SameCost = 1e-5;

    private readonly double _width;

    /// <exception cref="ScenarioException">It is no such process, or has too many states.</exception>
    public OptimalModel(ResolvedScenario scenario, double width = Widening)
    {
        Refuse(scenario);
        (Scenario, _width) = (scenario, width);
        Item first = scenario.Items.First(item => item.HasDemand);
        double packs = scenario.HasCapacity ? Math.Floor((1 + Limits.Tie) / PackShare(scenario, first)) : 1;
        (List<PositionAxis> axes, States) = ([], packs);
        foreach ((int index, Item item) in scenario.Items.Index().Where(each => each.Item.HasDemand))
        {
            if (States < Countless)
            {
                axes.Add(AxisOf(index, item, scenario.HasCapacity ? packs : 0));
                States *= axes[^1].Count;
            }
        }

        if (States > Limits.OptimalStates || axes.Any(axis => axis.Lowest / axis.Spacing > Limits.OptimalStates))
        {
            throw new ScenarioException(
                $"policy {scenario.Policy} would need {(States < Countless ? "" : "over ")}"
                    + $"{Wording.Number(Math.Min(States, Countless))} states, more than the limit of "
                    + $"{Wording.Number(Limits.OptimalStates)}; it suits two or three items with small orders",
                "policy");
        }

        Axes = [.. axes];
        PacksPerTruck = (int)packs;
        LeastPacks = scenario.Settings.MinUtilisation is { } least
            ? (int)Math.Clamp(Math.Ceiling(least * (1 - Limits.Tie) / PackShare(scenario, first)), 1, packs)
            : PacksPerTruck;
    }

    public ResolvedScenario Scenario { get; }

    /// <summary>One for each item with demand.</summary>
    public PositionAxis[] Axes { get; }

    /// <summary>
    /// It is 1 with no capacity: an order is then a row of packs, of which only the first costs a truck.
    /// </summary>
    public int PacksPerTruck { get; }

    /// <summary>The fewest with which a truck may leave.</summary>
    public int LeastPacks { get; }

    /// <summary>The combinations of positions, times the packs on a truck that is being loaded.</summary>
    public double States { get; }

    /// <summary>Solves it, and then with ever wider margins until they are shown not to matter.</summary>
    /// <exception cref="ScenarioException">That takes too many states.</exception>
    public ValueIteration Solve()
    {
        double narrower = new ValueIteration(new OptimalModel(Scenario, _width / Widening)).Cost;
        for (OptimalModel model = this; ; model = new OptimalModel(Scenario, model._width * Widening))
        {
            var solved = new ValueIteration(model);
            if (Math.Abs(narrower - solved.Cost) <= SameCost * solved.Cost)
            {
                return solved;
            }

            narrower = solved.Cost;
        }
    }

    private static double PackShare(ResolvedScenario scenario, Item item) =>
        (item.PackSize ?? 1) * scenario.ShareOfTruck(item);

    private static void Refuse(ResolvedScenario scenario)
    {
        Item[] items = [.. scenario.Items.Where(item => item.HasDemand)];
        bool IsMemoryless(Item item) => item.InterarrivalScv == 1
            || (item.IsPeriodic && scenario.ReviewPeriod / item.InterarrivalMean is { } gaps && double.IsInteger(gaps));
        bool IsOtherLoad(Item item) => Math.Abs(PackShare(scenario, item) / PackShare(scenario, items[0]) - 1) > 1e-9;
        (Setting Key, string Need, Func<Item, bool> Lacks)[] needs =
        [
            (Setting.Unmet, "backorders, not lost sales", _ => scenario.LosesSales),
            (Setting.LeadTimeScv, "constant lead times", _ => scenario.LeadTimeScv > 0),
            (Setting.SecondCapacity, "one limit on a truck", _ => scenario.SecondCapacity is not null),
            (Setting.SeasonAmplitude, "steady demand", item => item.Drifts),
            (Setting.SizeMean, "whole sizes, such as a size_table gives", item => !item.Sizes.IsWhole),
            (Setting.MinOrderQuantity, "no minimum above a pack", item => item.LeastLine > (item.PackSize ?? 1)),
            (Setting.PackSize, "packs of whole units", item => !double.IsInteger(item.PackSize ?? 1)),
            (Setting.InterarrivalScv,
                "an interarrival_scv of 1, or demand by period with a review_period of whole periods",
                item => !IsMemoryless(item)),
            (Setting.UnitLoad, "units or packs that fit a truck", item => PackShare(scenario, item) > 1 + Limits.Tie),
            (Setting.UnitLoad, "units or packs that all take the same room",
                item => scenario.HasCapacity && IsOtherLoad(item)),
        ];
        foreach ((Setting key, string need, Func<Item, bool> lacks) in needs)
        {
            if (items.FirstOrDefault(lacks) is { } item)
            {
                string? name = key is Setting<Item> ? item.Name : null;
                throw new ScenarioException(
                    $"{(name is null ? "" : $"item '{name}': ")}policy {scenario.Policy} needs {need}", key.Name, name);
            }
        }
    }

    /// <summary>
    /// An item that had to pay for every truck by itself would be ordered later, and further up, than it is beside
    /// others. So the positions reach beyond that (s, S), by a margin that includes a truck.
    /// </summary>
    private PositionAxis AxisOf(int index, Item item, double packsPerTruck)
    {
        static double Divisor(double a, double b) => b == 0 ? a : Divisor(b, a % b);

        // Under continuous review there is a chance to order many times between two demands.
        double cycle = Scenario.ReviewPeriod ?? item.InterarrivalMean / 64;
        var problem = LoneItem.Problem.Of(Scenario, item, cycle, BoundPoints);
        var lone = LoneItem.Solve(problem with { LineCost = problem.LineCost + (Scenario.Settings.TruckCost ?? 0) });
        double pack = item.PackSize ?? 1;
        double spacing = Divisor(Math.Round(new SizeAtoms(item.Sizes).Spacing * item.Sizes.Unit ?? 1), pack);
        (double reorder, double upTo) = (lone.PositionAt(lone.Reorder), lone.PositionAt(lone.UpTo));
        double margin = _width * ((upTo - reorder) / 4 + 2 * lone.Spacing + pack * (1 + packsPerTruck));

        // Below the lowest position, the trucks that it takes to catch up are known only on average.
        double demands = (Scenario.ReviewPeriod ?? 0) * item.ArrivalRate;
        double fall = packsPerTruck == 0 ? 0
            : item.SizeMean * (demands + 4 * Math.Sqrt(demands * item.Variability)) + 2 * item.Sizes.WeightedMean;
        double lowest = Math.Floor((reorder - margin - _width * fall) / spacing);
        double count = Math.Ceiling((upTo + margin) / spacing) - lowest + 1;
        return new(index, problem, spacing, lowest * spacing, count, (int)Math.Min(pack / spacing, int.MaxValue));
    }
}
