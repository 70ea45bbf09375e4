using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What ftl follow answers.</summary>
internal sealed class FollowAnswer(FollowStudy study)
{
    private readonly IReadOnlyList<FollowedLevels> _policies = study.Policies;

    public static IReadOnlyList<ItemOrder> Orders { get; } =
        [ItemOrder.Demand, ItemOrder.Level, ItemOrder.ByName, ItemOrder.AsGiven];

    private IEnumerable<string> Remarks
    {
        get
        {
            FollowedLevels levels = _policies[0];
            int stopped = levels.Items.Count(item => item is { Item.HasDemand: false, RateChange: not null });
            if (stopped > 0)
            {
                yield return $"The level is 0 for {LineCounts.Of(stopped, "item")} that stopped selling.";
            }

            if (study.Setup.History.Period is { } period)
            {
                yield return $"The history has totals by {period.Name}. The levels allow for orders that come at "
                    + "random within one.";
            }

            Surprise[] recent = [.. FollowFlags.Recent(levels, study.Window)];
            if (SurpriseText.Of(recent, levels.Scenario, study.Window) is { } surprises)
            {
                yield return $"The last {FollowFlags.RecentDays} days brought {surprises}.";
            }
        }
    }

    private string Verdict
    {
        get
        {
            FollowedItem[] selling = [.. _policies[0].Items.Where(item => item.Item.HasDemand)];
            double rate = selling.Sum(item => item.Item.DemandRate);
            double usual = selling.Sum(item => item.Item.DemandRate / (1 + (item.RateChange ?? 0)));
            double plain = selling.Sum(item => item.Item.DemandRate / (item.SeasonalFactor ?? 1));
            string season = Math.Abs(rate / plain - 1) < 0.05 ? ""
                : $" Of that, the season that is foreseen makes {NumberText.Change(rate / plain - 1)}.";
            return $"These are the levels for {study.Date:O}. Demand is now {Plain.Amount(rate)} units a day, "
                + $"for {LineCounts.Of(selling.Length, "item")} still selling; against the last months, that is "
                + $"{NumberText.Change(rate / usual - 1)}.{season}";
        }
    }

    public Findings ToFindings()
    {
        (Frame[] tables, FollowedLevels levels) = ([.. study.Tables], _policies[0]);
        return new Findings($"Levels for {study.Date:O}", [new Lead(Verdict), Totals()], tables)
        {
            Items = ItemsOf(tables[0].Texts(CommandColumns.Flags)),
            Remarks = [.. Remarks],
            Warnings =
            [
                .. study.Setup.Source.Warnings,
                .. SilenceText.Of(SilenceText.Named(levels.Silences, levels.Scenario), study.Window),
            ],
        };
    }

    private TableBlock Totals()
    {
        var table = new SideBySide<FollowedLevels>(_policies, each => each.Scenario.Policy.Name);
        void Sum(string label, Func<FollowedItem, double?> part) => table.Amount(label, each => each.Items.Sum(part));

        Sum("sum of the levels", item => item.Item.Level);
        Sum("  for demand in the lead time", item => item.LeadTimeDemand);
        Sum("  for the time between trucks", item => item.CycleStock);
        Sum("  for safety", item => item.SafetyStock);
        return table.Table($"With {Plain.SharedSettings([.. _policies.Select(each => each.Scenario)])}.");
    }

    private ItemList ItemsOf(string?[] flags)
    {
        IEnumerable<ShownColumn> Show(int[] places)
        {
            IEnumerable<FollowedItem> In(FollowedLevels levels) => places.Select(place => levels.Items[place]);
            IEnumerable<ShownColumn> Amounts(string measure, Func<FollowedItem, double?> value) =>
                _policies.Select(levels => Plain.Amounts(
                    Plain.Heading(measure, levels.Scenario.Policy.Name, _policies.Count), In(levels).Select(value)));
            ShownColumn[] season = _policies[0].Items.All(each => each.SeasonalFactor is null) ? []
                : [new("season", [.. In(_policies[0]).Select(each => NumberText.Change(each.SeasonalFactor - 1))])];
            return
            [
                Plain.Texts(Columns.Item.Name, In(_policies[0]).Select(each => each.Item.Name)),
                .. Amounts("level", each => each.Item.Level),
                .. Amounts("for safety", each => each.SafetyStock),
                Plain.Amounts("units a day", In(_policies[0]).Select(each => (double?)each.Item.DemandRate)),
                new("change", [.. In(_policies[0]).Select(each => NumberText.Change(each.RateChange))]),
                .. season,
                Plain.Texts(CommandColumns.Flags, places.Select(place => flags[place])),
            ];
        }

        Item[] items = [.. _policies[0].Items.Select(each => each.Item)];
        ItemFacts FactsOf(int place) =>
            new(items[place].Name) { Level = items[place].Level, Demand = items[place].DemandRate };
        return new ItemList(items.Length, FactsOf, Orders[0], Show);
    }
}
