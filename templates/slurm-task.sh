#!/bin/sh
# One task of a job array. Arguments: NODE WORKER FOLDER ARRAY. Nothing is ever filled into this text.
# It opens its own log, because Slurm would expand a % in the path of one.
batch="$4-$SLURM_ARRAY_TASK_ID"
exec "$1" "$2" "$3" "$batch" >"$3/$batch.log" 2>&1
