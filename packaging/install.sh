#!/bin/sh
# Puts the program and its desktop files under a prefix, or takes them away.
#
# usage: packaging/install.sh install PREFIX DESTDIR PROGRAM
#        packaging/install.sh uninstall PREFIX DESTDIR
set -eu
umask 022

source_folder=$(dirname "$0")/..
action=$1 prefix=${2%/} destdir=$3
case $prefix in
"" | /*) ;;
\~ | \~/*) prefix=$HOME${prefix#\~} ;; # Not every shell expands PREFIX=~/.local.
*) prefix=$PWD/$prefix ;;
esac
root=$destdir$prefix

# each_file calls its argument with a file's place, then the command that prints its content.
each_file() {
	$1 bin/stnu cat "$program"
	$1 share/applications/stnu.desktop desktop_entry
	$1 share/mime/packages/stnu.xml cat "$source_folder/packaging/stnu.xml"
	$1 share/icons/hicolor/scalable/apps/stnu.svg cat "$source_folder/icons/stnu.svg"
	$1 share/icons/hicolor/256x256/apps/stnu.png cat "$source_folder/icons/stnu.png"
	$1 share/man/man1/stnu.1 "$program" manual
	$1 share/bash-completion/completions/stnu "$program" completion bash
	$1 share/zsh/site-functions/_stnu "$program" completion zsh
	$1 share/fish/vendor_completions.d/stnu.fish "$program" completion fish
}

# A desktop may not have the prefix on its PATH, so the entry names the program in full.
desktop_entry() {
	while IFS= read -r line; do
		case $prefix:$line in
		/usr:* | /usr/local:*) ;;
		*[!A-Za-z0-9_./+-]*:Exec=*) line="Exec=\"$(printf %s "$prefix" | sed 's/\\/\\\\\\\\/g; s/["`$]/\\\\&/g; s/%/%%/g')/bin/stnu\" %F" ;;
		*:Exec=*) line="Exec=$prefix/bin/stnu %F" ;;
		esac
		printf '%s\n' "$line"
	done <"$source_folder/packaging/stnu.desktop"
}

put() {
	target=$root/$1
	shift
	mkdir -p "$(dirname "$target")"
	# Renaming replaces even a program that is running.
	"$@" >"$target.new" || { rm -f "$target.new" && return 1; }
	case $target in */bin/stnu) chmod 755 "$target.new" ;; esac
	mv -f "$target.new" "$target"
}

take() { rm -f "$root/$1"; }

# refresh runs a desktop's indexer where there is one. A staged installation is indexed by its package manager.
refresh() {
	if [ -z "$destdir" ] && [ -d "$root/$2" ] && command -v "$1" >/dev/null; then
		XDG_DATA_DIRS=$root/share "$1" "$root/$2"
	fi
}

refresh_indexes() {
	refresh update-mime-database share/mime
	refresh update-desktop-database share/applications
	# This tells the desktop that its icon cache is stale.
	[ ! -d "$root/share/icons/hicolor" ] || touch "$root/share/icons/hicolor"
}

# remove_empty_indexes deletes what the indexers made, once they index nothing.
remove_empty_indexes() {
	if [ -d "$root/share/mime/packages" ] && [ -z "$(ls -A "$root/share/mime/packages")" ]; then
		for index in XMLnamespaces aliases generic-icons globs globs2 icons magic mime.cache subclasses treemagic types version; do
			rm -f "$root/share/mime/$index"
		done
	fi
	if [ "$(ls -A "$root/share/applications" 2>/dev/null)" = mimeinfo.cache ]; then
		rm "$root/share/applications/mimeinfo.cache"
	fi
}

case $action in
install)
	program=$4
	each_file put
	refresh_indexes
	echo "Installed $root/bin/stnu"
	;;
uninstall)
	program=
	each_file take
	refresh_indexes
	remove_empty_indexes
	echo "Removed STNU Studio from $root"
	;;
*)
	echo "install.sh: the action is install or uninstall, not $action" >&2
	exit 2
	;;
esac
