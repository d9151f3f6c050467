# Sorts file names into kinds, with a function for each step.
extension() { local name=${1##*/}; ending=${name##*.}; }
count() { case $1 in c | h) sources=$((sources + 1)) ;; *) others=$((others + 1)) ;; esac; }
endings=(c h md json)
n=0
while [ "$n" -lt 40000 ]; do
  extension "src/part$n.${endings[n % 4]}"
  count "$ending"
  n=$((n + 1))
done
echo "$sources $others"
