lab: topology
preset: pasm
survey: faults
