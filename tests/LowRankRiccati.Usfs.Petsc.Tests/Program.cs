using LowRankRiccati.Usfs.Petsc;
using LowRankRiccati.Usfs.Petsc.Native;
using LowRankRiccati.Usfs.Petsc.Tests;
using Xunit.Runner.InProc.SystemConsole;

if (args is not ["rank", var job, var folder])
    return await ConsoleRunner.Run(args);

if (job == Rank.Hosted)
{
    // As a PDE code would, which starts and ends PETSc itself.
    Library.RequireMatch();
    Api.PetscOptionsSetValue(0, "-no_signal_handler", null).Check();
    Api.PetscInitializeNoArguments().Check();
}

PetscSession.Run(session => new Rank(session, folder).Do(job));
if (job == Rank.Hosted)
    Api.PetscFinalize().Check();
return 0;
