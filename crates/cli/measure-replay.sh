#!/bin/sh
# Measures the time and peak memory of `lcdkit replay` on large captures of a busy SPI bus.
# Usage: measure-replay.sh PATH-TO-LCDKIT. Needs awk, GNU time, sigrok-cli and 1.5 GB under TMPDIR.
set -eu
lcdkit=$(realpath "$1")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

echo 'P1 4 1 1 0 1 0' >stripes.pbm
"$lcdkit" image --panel cog12832 stripes.pbm --vcd seed.vcd >/dev/null 2>&1

# Repeats the seed's traffic, with rests cut to 10 µs, as VCD or as Saleae's CSV, up to a size in MB.
repeat() {
    awk -v format="$1" -v limit="$2"000000 '
        /^\$var/ { names = names "," $5; ids[++pins] = $4 }
        /^\$/ { header = header $0 "\n"; next }
        /^#/ {
            gap = substr($0, 2) - before; before += gap
            gaps[++steps] = gap > 10000 ? 10000 : gap
            next
        }
        {
            changes[steps] = changes[steps] $0 "\n"; level[substr($0, 2)] = substr($0, 1, 1)
            rows[steps] = ""
            for (pin = 1; pin <= pins; pin++) rows[steps] = rows[steps] "," level[ids[pin]]
        }
        END {
            printf "%s", format == "vcd" ? header : "Time [s]" names "\n"
            while (size < limit) for (step = 1; step < steps; step++) {
                now += gaps[step]
                if (format == "vcd") text = sprintf("#%.0f\n%s", now, changes[step])
                else if (rows[step]) text = sprintf("%.9f%s\n", now / 1e9, rows[step])
                printf "%s", text; size += length(text)
            }
        }' seed.vcd
}

# Prints the fastest of three runs: seconds on the clock, seconds of CPU, and peak memory.
measure() {
    printf '%s: ' "$1"
    shift
    for _ in 1 2 3; do
        /usr/bin/time -f '%e s, %U+%S s of CPU, %M KiB' "$lcdkit" replay --panel cog12832 "$@" 2>&1 >/dev/null
    done | sort -n | head -n 1
}

for mb in 50 500; do
    repeat csv $mb >capture
    measure "CSV, $mb MB" capture
    repeat vcd $mb >capture
    measure "VCD, $mb MB" capture
    measure "VCD with --log, $mb MB" capture --log
    # At 125 MHz a byte of samples is 8 ns.
    sigrok-cli -I vcd:downsample=8 -i capture -O binary | head -c "$mb"000000 >samples
    sigrok-cli -I binary:samplerate=125000000 -i samples -C 0=CS,1=RES,2=A0,3=SCK,4=SI -o capture.sr
    measure ".sr, $(($(wc -c <samples) / 1000000)) MB unpacked" capture.sr
    rm capture capture.sr samples
done
