lab: barrier
tasksFile: gauss.stg
processors: 4
spread: 20   # each task may take up to a fifth longer
trials: 300
