using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>What ftl follow shows on a terminal.</summary>
internal sealed class FollowDocument(FollowStudy study)
{
    /// <summary>The findings alone, for when the table goes to a program.</summary>
    public string[] Notes => [.. study.Policies.Select(HeadingOf), .. Findings];

    private IEnumerable<string> Findings
    {
        get
        {
            FollowedLevels levels = study.Policies[0];
            (double rate, double usual) = (0, 0);
            foreach (FollowedItem item in levels.Items.Where(item => item.Item.HasDemand))
            {
                rate += item.Item.DemandRate;
                usual += item.Item.DemandRate / (1 + (item.RateChange ?? 0));
            }

            int stopped = levels.Items.Count(item => item is { Item.HasDemand: false, RateChange: not null });
            yield return $"The items that are selling come to {NumberText.Rounded(rate)} units a day, "
                + $"{NumberText.Change(rate / usual - 1)} on their last months."
                + (stopped > 0 ? $" The level is 0 for {LineCounts.Of(stopped, "item")} that stopped selling." : "");
            if (SurpriseText.Of([.. study.Recent(levels)], levels.Scenario, study.Window) is { } surprises)
            {
                yield return $"The last {FollowStudy.RecentDays} days brought {surprises}.";
            }
        }
    }

    public Document ForTerminal() =>
        new("Levels", [.. study.Policies.Zip(study.Tables).SelectMany(InText), new Bullets([.. Findings])]);

    private string HeadingOf(FollowedLevels levels) =>
        $"Levels for {study.Date:O}: {Studies.Findings.Settings(levels.Scenario)}";

    private Block[] InText((FollowedLevels Levels, Frame Table) policy)
    {
        Frame table = policy.Table.OrderByDescending(policy.Table.Numbers(FollowColumns.RateName));
        string[] names =
            [Columns.Item.Name, .. FollowColumns.Numbers.Select(column => column.Name), Setting.Level.Name];
        ShownColumn Show(string name) => name == FollowColumns.ChangeName
            ? new ShownColumn(name, [.. table.Numbers(name).Select(NumberText.Change)])
            : ShownColumn.Of(table, name);
        return
        [
            new Heading(HeadingOf(policy.Levels)),
            new TableBlock([.. names.Append(ItemColumns.FlagsName).Select(Show)]),
        ];
    }
}
