using System.Text.Json.Nodes;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Embedding;

/// <summary>The requests that the package can make.</summary>
internal static class Operations
{
    /// <param name="request">Its key "do" names the operation.</param>
    /// <param name="subject">The value of the earlier job that it is about, if any.</param>
    /// <param name="job">Its own job.</param>
    public static JsonObject Do(JsonObject request, object? subject, Job job) =>
        ((string)request["do"]!, subject) switch
        {
            ("declarations", _) => Declarations.All(),
            ("command", _) => Command(request, job),
            ("rows", Answer answer) => TableJson.Write(answer.Rows),
            ("tables", Answer answer) => Tables(answer),
            ("text", Answer answer) => new() { ["text"] = answer.ToString() },
            ("save", Answer answer) => Save(answer, (string)request["path"]!),
            ("episode", Answer answer) => Begin(new GymEpisode(answer, request), job),
            ("compare", GymEpisode episode) => TableJson.Write(episode.Compare(job.Cancellation)),
            (string name, _) => throw new InvalidOperationException($"There is no operation {name}."),
        };

    private static JsonObject Command(JsonObject request, Job job)
    {
        using var call = new CommandCall();
        Answer answer = call.Run(request, job);
        job.Value = answer;
        return new()
        {
            ["verdict"] = answer.Verdict,
            ["warnings"] = TableJson.Texts(answer.Warnings),
            ["notes"] = TableJson.Texts(answer.Notes),
            ["printed"] = call.Printed,
            ["errors"] = TableJson.Texts(answer.Succeeded ? [] : job.Errors.Append(answer.Verdict)),
        };
    }

    private static JsonObject Tables(Answer answer)
    {
        IEnumerable<Table> tables = answer.ExtraTables.Append(answer.Reading).OfType<Table>();
        return new() { ["tables"] = new JsonArray([.. tables.Select(TableJson.Write)]) };
    }

    private static JsonObject Save(Answer answer, string path)
    {
        answer.Save(path);
        return [];
    }

    private static JsonObject Begin(GymEpisode episode, Job job)
    {
        job.Value = episode;
        return episode.Describe();
    }
}
