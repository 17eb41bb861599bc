// YamlDotNet compiles a regular expression that it uses twice, which costs a short run a twentieth of its time. This has it interpreted.
if (args is ["run", ..])
{
    AppContext.SetSwitch("System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported", false);
}

return Latticework.Web.Cli.CommandLine.Run(args);
