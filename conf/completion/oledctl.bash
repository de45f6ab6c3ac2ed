# shellcheck shell=bash
# oledctl itself knows what may follow. Where it offers nothing, bash completes a file name.
_oledctl() {
	local offers
	offers=$(oledctl complete -- "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
	COMPREPLY=()
	while IFS= read -r offer; do
		if [[ -n $offer && $offer == "${COMP_WORDS[COMP_CWORD]}"* ]]; then
			COMPREPLY+=("$(printf %q "$offer")")
		fi
	done <<<"$offers"
}
complete -o default -F _oledctl oledctl
