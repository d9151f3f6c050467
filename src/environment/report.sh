# Sourced by the bash that runs a line for `shellport env`, which may be as old as 3.2.
# The line may change any option, PATH or IFS, so this uses builtins alone and quotes everything.

# Writes the shell's state to a file, as fields that end with NUL.
__shellport_describe() (
  builtin set +eu
  builtin trap - DEBUG ERR RETURN
  builtin unset -f trap __shellport_describe __shellport_finish
  builtin pwd || builtin printf '%s\n' "$PWD"
  builtin printf '\0'
  builtin umask
  builtin printf '\0'
  builtin alias -p
  builtin printf '\0'
  builtin shopt -p
  builtin printf '\0'
  builtin declare -f
  builtin printf '\0'
  builtin set -B --
  for __shellport_name in _ {A..Z} {a..z}; do builtin eval "\builtin set -- \"\$@\" \"\${!$__shellport_name@}\""; done
  for __shellport_name; do
    builtin printf '%s\0%s\0' "$__shellport_name" "${!__shellport_name}"
    builtin declare -p "$__shellport_name"
    builtin printf '\0'
  done
  builtin printf end
) >|"$__shellport_folder/$1" 2>/dev/null

# Describes the state that the line leaves, once, and passes `$?` on.
__shellport_finish() {
  builtin set -- "$?"
  if [[ -z ${__shellport_finished-} && $BASH_SUBSHELL = 0 ]]; then
    __shellport_finished=1
    __shellport_describe after
  fi
  builtin return "$1"
}

__shellport_on_exit='{ __shellport_finish && :; } 2>/dev/null'
builtin trap "$__shellport_on_exit" EXIT

# A shell has one EXIT trap, so the line's own is put after ours.
trap() {
  builtin trap "$@" || return
  [[ ${1-} = -- ]] && shift
  builtin local __shellport_action=
  case ${1-} in
    -[lp]*) return 0 ;;
    -) shift ;;
    *[!0-9]* | '') [[ $# -gt 1 ]] && __shellport_action=$1 && shift ;;
  esac
  case " $* " in
    *' 0 '* | *' '[Ee][Xx][Ii][Tt]' '*) builtin trap "$__shellport_on_exit"$'\n'"$__shellport_action" EXIT ;;
  esac
}
