return Latticework.Web.Cli.CommandLine.Run(args);
