#!/bin/sh
# Checks both ways of installing. The program under a temporary PREFIX and the
# one unpacked from the .deb must each analyse the chemist's network from an
# empty folder, as a verb and in the window. Uninstalling must leave no file.
#
# usage: scripts/check-install.sh
set -eu
cd "$(dirname "$0")/.."

work=$(mktemp -d)
server='' window=''
finish() {
	for process in $window $server; do kill "$process" 2>/dev/null || true; done
	wait
	rm -rf "$work"
}
trap finish EXIT
trap 'exit 1' INT TERM

fail() {
	echo "check-install: $*" >&2
	[ ! -s "$work/window.log" ] || cat "$work/window.log" >&2
	exit 1
}

# eventually repeats a command until it succeeds. Its patience only bounds a failure.
eventually() {
	deadline=$(($(date +%s) + 120))
	until "$@"; do
		[ "$(date +%s)" -lt "$deadline" ] || return 1
		sleep 0.5
	done
}

start_display() {
	Xvfb -displayfd 3 -screen 0 1280x800x24 -nolisten tcp -noreset 3>"$work/display" 2>/dev/null &
	server=$!
	eventually test -s "$work/display" || fail "Xvfb did not start"
	DISPLAY=:$(cat "$work/display")
	export DISPLAY
}

check_files() {
	for file in bin/stnu share/applications/stnu.desktop share/mime/packages/stnu.xml \
		share/icons/hicolor/scalable/apps/stnu.svg share/icons/hicolor/256x256/apps/stnu.png \
		share/bash-completion/completions/stnu share/fish/vendor_completions.d/stnu.fish; do
		[ -s "$1/$file" ] || fail "$1 lacks $file"
	done
	gzip -dcf "$1"/share/man/man1/stnu.1* | grep -q '^\.TH STNU' || fail "$1 lacks the manual page"
	version=$(sed -n 's/^Version *= *"\(.*\)".*/\1/p' FyneApp.toml)
	"$1/bin/stnu" --version | grep -qF "$version" || fail "$1/bin/stnu is not version $version"
}

find_window() { id=$(xdotool search --onlyvisible --name '^chemist\.json'); }

# The window's results are read by its own command Edit > Copy Results.
window_shows() {
	xdotool windowfocus "$id" key ctrl+shift+c &&
		timeout 5 xclip -out -selection clipboard 2>/dev/null | grep -qF "$1"
}

check_program() {
	home=$(mktemp -d "$work/home.XXXXXX")
	mkdir "$home/empty"
	cp network/examples/networks/chemist.json "$home"
	(cd "$home/empty" && env -i LANG=C "$1" analyze ../chemist.json 2>"$home/errors") | grep -qF 90.9% ||
		fail "$1 analyze does not print 90.9%"
	[ ! -s "$home/errors" ] || fail "$1 analyze complains: $(cat "$home/errors")"

	(cd "$home/empty" && exec env -i HOME="$home" DISPLAY="$DISPLAY" LANG=C.UTF-8 "$1" ../chemist.json) >"$work/window.log" 2>&1 &
	window=$!
	eventually find_window || fail "$1 opens no window"
	eventually window_shows 90.9% || fail "the window of $1 does not show 90.9%"
	# The clipboard goes with its owner, so the next check cannot see this one's answer.
	kill "$window"
	wait "$window" 2>/dev/null || true
	window=''
	[ -z "$(ls -A "$home/empty")" ] || fail "$1 left files in its working folder"
}

scripts/need.sh tests
start_display

make install PREFIX="$work/a prefix"
check_files "$work/a prefix"
check_program "$work/a prefix/bin/stnu"
make uninstall PREFIX="$work/a prefix"
left=$(find "$work/a prefix" ! -type d)
[ -z "$left" ] || fail "uninstalling left $left"

make package
dpkg-deb --extract dist/stnu_*_"$(dpkg --print-architecture)".deb "$work/unpacked"
check_files "$work/unpacked/usr"
check_program "$work/unpacked/usr/bin/stnu"

echo "check-install: the installed and the packaged program both work"
