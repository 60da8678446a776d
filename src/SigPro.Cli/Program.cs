using System.CommandLine;

var root = new RootCommand("Develops and bundles SigPro front ends.");
return await root.Parse(args).InvokeAsync();
