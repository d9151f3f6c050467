# Runs a line in bash, and takes over what it changes. `shellport init tcsh` makes `sp` an alias that sources this file.
# An alias of several commands would not do: `sp a > log` and `b && sp a` would apply to only one of them.

# `$argv:q` drops an empty word, so each is named by its number.
set __shellport_words = () __shellport_index = 0
while ($__shellport_index < $#argv)
  @ __shellport_index++
  if ($%argv[$__shellport_index] == 0) then
    set __shellport_words = ($__shellport_words:q "''")
  else
    set __shellport_words = ($__shellport_words:q '$argv['$__shellport_index']:q')
  endif
end

# An earlier line may have taken the utilities off PATH, so they are found as they were at the start.
set __shellport_files = "`__shellport_first_path; \mktemp; \mktemp`"
echo $__shellport_kept >! $__shellport_files[1]:q
eval '$__shellport:q env --shell tcsh --keep $__shellport_files[1]:q --output $__shellport_files[2]:q --' $__shellport_words:q
set __shellport_status = $status
source $__shellport_files[2]:q
(__shellport_first_path; \rm -f $__shellport_files:q)
eval "unset __shellport_words __shellport_index __shellport_files __shellport_status; exit $__shellport_status"
