using System.Globalization;
using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Nano;

/// <summary>The whole machine as synthesisable Verilog: array, control unit and ROM, and a test bench that replays the run's first intervals.</summary>
internal static class KiteWriter
{
    private const int MostControllers = 65_536;
    private const int TestedIntervals = 8;

    public static void Write(NanoRun run, TextWriter text, Budget budget)
    {
        var (code, grid) = (run.Code, run.Plan.Grid);
        if (grid.Count > MostControllers)
        {
            throw new DesignException(
                "A Verilog vector holds 65,536 controllers at most. Lower 'width' or 'height' for this export.", run.Plan.Span(NanoKeys.Width));
        }

        var words = new Rom(code).Words;
        var (registerBits, flagBits, addressBits) = (BitsFor(code.Registers), BitsFor(code.Flags), BitsFor(words.Count));
        string codes = string.Join(", ", Enum.GetValues<RomCode>().Select(each => $"{each.ToString().ToUpperInvariant()} = {(int)each}"));
        text.WriteLine($"// A KITE array of {grid.Width} x {grid.Height} controllers. In a plane, controller (x, y) is bit y * {grid.Width} + x.");
        foreach (var variable in run.Plan.Program.Variables)
        {
            text.WriteLine($"// {variable.Type} {variable.Name} is from register {code.Map[variable][0]}.");
        }

        text.WriteLine($$"""

            module kite_rom (input [{{addressBits - 1}}:0] pc, output reg [{{3 + (4 * registerBits) + flagBits + addressBits}}:0] word);
              // Code, d, i, t, e, flag and address.
              always @* case (pc)
            """);
        foreach (var (pc, (kind, site, flag, address, _)) in words.Index())
        {
            string fields = string.Join(", ", new[] { site.Target, site.If, site.Then, site.Else }.Select(register => $"{registerBits}'d{register}"));
            text.WriteLine($"    {addressBits}'d{pc}: word = {{4'd{(int)kind}, {fields}, {flagBits}'d{flag}, {addressBits}'d{address}}};");
        }

        text.WriteLine("    default: word = 0;\n  endcase\nendmodule\n");
        text.WriteLine(ArrayModule(run, registerBits));
        text.WriteLine($$"""

            // The control unit, with the simple sequencer. While it is waiting or halted, the host reads and writes planes; go ends a wait.
            module kite #(parameter N = {{grid.Count}}, R = {{registerBits}}) (
              input clock, input reset, input go, input write, input [R-1:0] select, input [N-1:0] plane_in,
              output [N-1:0] plane_out, output reg waiting, output reg halted
            );
              localparam {{codes}};
              reg [{{addressBits - 1}}:0] pc, resume;
              reg [{{code.Flags - 1}}:0] flags;
              reg [1:0] phase;
              wire [3:0] code;
              wire [R-1:0] d, i, t, e;
              wire [{{flagBits - 1}}:0] flag;
              wire [{{addressBits - 1}}:0] address;
              wire idle = waiting | halted;
              wire [R-1:0] test = code == CHOOSE ? flags[flag] : i;
              kite_rom rom (pc, {code, d, i, t, e, flag, address});
              kite_array controllers (
                clock, !reset && !idle && code <= CHOOSE, phase, idle ? select : phase == 0 ? test : phase == 1 ? t : phase == 2 ? e : d,
                !reset && idle && write, plane_in, plane_out);

              always @(posedge clock)
                if (reset) {pc, phase, waiting, halted} <= 0;
                else if (waiting) waiting <= !go;
                else case (code)
                  SITE, CHOOSE: {pc, phase} <= {pc, phase} + 1;
                  POLL: begin flags[flag] <= flags[flag] || plane_out != 0; pc <= pc + 1; end
                  CLEAR: begin flags <= 0; pc <= pc + 1; end
                  JUMP: pc <= address;
                  JUMPUNLESS: pc <= flags[flag] ? pc + 1 : address;
                  SYNC: begin waiting <= 1; resume <= address; pc <= 1; end
                  RESUME: pc <= resume;
                  HALT: halted <= 1;
                endcase
            endmodule

            """);
        WriteBench(run, text, registerBits, budget);
    }

    private static int BitsFor(int count) => BitOperations.Log2((uint)Math.Max(1, count - 1)) + 1;

    private static string ArrayModule(NanoRun run, int registerBits)
    {
        var (grid, network) = (run.Plan.Grid, run.Code.Map.Network);
        string Neighbour(string inside, string step, string round) => $"{inside} ? out[c {step}] : {(grid.Edges == Edges.Torus ? $"out[c {round}]" : "1'b0")}";

        string links = network.Length == 0 ? "" : $$"""
              reg [N-1:0] out;
              reg [N-1:0] north, east, south, west;
              integer c;
              always @* for (c = 0; c < N; c = c + 1) begin
                north[c] = {{Neighbour("c >= W", "- W", "+ N - W")}};
                east[c] = {{Neighbour("c % W < W - 1", "+ 1", "+ 1 - W")}};
                south[c] = {{Neighbour("c < N - W", "+ W", "+ W - N")}};
                west[c] = {{Neighbour("c % W > 0", "- 1", "+ W - 1")}};
              end
              always @(posedge clock) if (stores && select == {{network[0]}}) out <= result;

            """;
        string reads = string.Concat(network.Skip(1).Select(link => $"select == {link} ? {run.Code.Map.NameOf(link)} : "));
        return $$"""
            // Each controller is one bit of every vector: its registers, its three latches and its multiplexer.
            module kite_array #(parameter W = {{grid.Width}}, N = {{grid.Count}}) (
              input clock, input running, input [1:0] phase, input [{{registerBits - 1}}:0] select, input write, input [N-1:0] plane_in, output [N-1:0] plane
            );
              reg [N-1:0] registers [0:{{run.Code.Registers - 1}}];
              reg [N-1:0] i, t, e;
              wire stores = write || (running && phase == 3);
              wire [N-1:0] result = write ? plane_in : (i & t) | (~i & e);
            {{links}}  assign plane = select == 0 ? 0 : select == 1 ? ~0 : {{reads}}registers[select];
              always @(posedge clock) begin
                if (running && phase == 0) i <= plane;
                if (running && phase == 1) t <= plane;
                if (running && phase == 2) e <= plane;
                if (stores) registers[select] <= result;
              end
            endmodule
            """;
    }

    /// <summary>The bench writes what the host would have changed, lets an interval run, and compares every file-level register with ours.</summary>
    private static void WriteBench(NanoRun run, TextWriter text, int registerBits, Budget budget)
    {
        var (code, count) = (run.Code, run.Plan.Grid.Count);
        var simulation = new Simulation(run.Plan, code, [.. run.Simulation.Strokes], budget);
        int[] named = [.. run.Plan.Program.Variables.SelectMany(variable => code.Map[variable])];
        var (script, known) = (new List<string>(), new Dictionary<int, string>());
        string Hex(int register) => string.Concat(
            simulation.Array.Planes[register].ToArray().Reverse().Select(word => word.ToString("x16", CultureInfo.InvariantCulture))).TrimStart('0')
                .PadLeft(1, '0');
        void Add(int action, int register, string plane) =>
            script.Add($"    {script.Count}: line = {{2'd{action}, {registerBits}'d{register}, {count}'h{plane}}};");

        for (int interval = 0; interval < TestedIntervals && !simulation.Done; interval++)
        {
            simulation.Release();
            foreach (int register in (interval == 0 ? Enumerable.Range(2, code.Registers - 2) : named)
                .Where(each => known.GetValueOrDefault(each) != Hex(each)))
            {
                Add(0, register, Hex(register));
            }

            Add(1, 0, "0");
            simulation.RunInterval();

            // Paint that the simulation has already put on is the host's doing.
            var painted = simulation.Strokes.Where(stroke => stroke.Sync == simulation.Syncs)
                .SelectMany(stroke => code.Map[run.Plan.Program.Variables[stroke.Variable]]);
            known = named.Except(painted).ToDictionary(register => register, Hex);
            known.ToList().ForEach(pair => Add(2, pair.Key, pair.Value));
        }

        text.WriteLine($$"""
            // A line of the script writes a plane, starts an interval, or compares a plane. It is synthesisable too.
            module kite_check #(parameter N = {{count}}, R = {{registerBits}}) (input clock, output done, output reg failed = 0);
              reg reset = 1;
              reg [31:0] step = 0;
              reg [R+N+1:0] line;
              always @* case (step)
            {{string.Join('\n', script)}}
                default: line = 3 << (R + N);
              endcase
              wire [1:0] action = line[R+N+1:R+N];
              wire [N-1:0] plane;
              wire waiting, halted;
              wire ready = !reset && (waiting || halted);
              assign done = action == 3;
              kite machine (clock, reset, ready && action == 1, ready && action == 0, line[R+N-1:N], line[N-1:0], plane, waiting, halted);
              always @(posedge clock) begin
                reset <= 0;
                if (ready && !done) step <= step + 1;
                if (ready && action == 2 && plane !== line[N-1:0]) failed <= 1;
              end
            endmodule

            `ifndef SYNTHESIS
            module kite_bench;
              reg clock = 0;
              wire done, failed;
              kite_check check (clock, done, failed);
              always #1 clock = !clock;
              always @(posedge clock) if (done) begin
                $display("%s", failed ? "FAIL" : "PASS");
                $finish;
              end
            endmodule
            `endif
            """);
    }
}
