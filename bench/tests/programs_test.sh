#!/usr/bin/env bash
# Runs each benchmark program at a small size, on good input and on bad.
set -euo pipefail
bench=$PWD/bench/bench
micro=$PWD/bench/micro
only_race=$PWD/bench/only_race
plots=$PWD/bench/plots.gp
# shellcheck source=tools/expect.sh
source tools/expect.sh
cd "$TEST_TMPDIR"

# The rows of comparisons, which unlike the times are the same in every run.
counts() { "$bench" race "$@" 2>/dev/null | grep -E 'comparisons  *\||bound  *\|' | tr -s ' '; }

expect 0 'linked_set.*packed_set.*blocked_set.*stable_set.*std::set.*absl::btree_set' "$only_race" race --size 3000
also '^\| Hit on 64 hot keys'
also '^Checked: all answers agree'
expect 0 '^1 inserts \(1 distinct' "$bench" race --size 1
expect 0 'ε = 0.9, seed 5' "$bench" race --size 500 --epsilon 0.9 --seed 5 --repeats 2
expect 0 'ε = 0.001' "$bench" race --size 500 --epsilon 0.001
expect 0 '^10 inserts' "$bench" race --size 010
expect 0 '' test "$(counts --size 500)" = "$(counts --size 500)"
expect 0 '' test "$(counts --size 500)" != "$(counts --size 500 --seed 2)"
expect 0 '' test "$(counts --size 500)" != "$(counts --size 500 --epsilon 0.5)"

printf '%s\n' 9223372036854775807 -9223372036854775808 7 7 >integers
printf '\xef\xbb\xbf9223372036854775807\r\n\r\n-9223372036854775808\r\n7\r\n7' >saved
printf '%s\n' pear apple fig >fruit
printf '%s\n' id 1 2 3 >titled
printf '%s\n' id,name 1,a '"2",b' 3,a >table
: >empty
expect 0 'raced as 64-bit integers' "$bench" race --keys integers
also '^4 inserts \(3 distinct'
expect 0 '' test "$(counts --keys integers)" = "$(counts --keys saved)"
expect 0 'raced as strings' "$bench" race --keys fruit
expect 0 'standard input, raced as strings' "$bench" race --keys - <fruit
expect 0 'raced as strings' "$bench" race --keys titled --keys-as strings
expect 0 'raced as strings' in_folder / env BUILD_WORKING_DIRECTORY="$PWD" "$bench" race --keys fruit
expect 0 "^Skipped line 1, 'id'" "$bench" race --keys titled
also '^3 inserts'
expect 2 '^titled:1: ' "$bench" race --keys titled --skip 0
expect 2 '^table:1: .* a table .*--column' "$bench" race --keys table
expect 0 'raced as strings' "$bench" race --keys table --column name
also '^3 inserts \(2 distinct'
expect 0 '' test "$(counts --keys titled)" = "$(counts --keys table --column 1)"
expect 2 "no column is called 'nmae'" "$bench" race --keys table --column nmae
expect 2 '^--skip: ' "$bench" race --keys table --skip -1
expect 2 'requires --keys' "$bench" race --column 1
expect 2 '^fruit:1: ' "$bench" race --keys fruit --keys-as integers
expect 2 '^empty' "$bench" race --keys empty
expect 2 'absent' "$bench" race --keys absent

expect 2 'name of a benchmark' "$bench"
expect 2 'not expected: --sise' "$bench" race --sise
for size in 0 -1 1e6 5x '' 50000001 99999999999999999999; do
  expect 2 '--size' "$bench" race --size "$size"
done
for eps in 0 0.91 nan 0,2; do expect 2 '^--epsilon: ' "$bench" race --epsilon "$eps"; done
expect 2 '^--repeats: 0 is not from 1' "$bench" race --repeats 0
expect 2 'excludes' "$bench" race --keys fruit --size 5
expect 2 'requires --keys' "$bench" race --keys-as strings
expect 2 'neither integers nor strings' "$bench" race --keys fruit --keys-as floats

expect 0 '^[0-9]+ of 22 targets met' "$bench" targets --size 1000 --repeats 2 --words fruit
also 'these verdicts do not count'
expect 0 ' of 3 targets met' "$bench" targets --size 1000 --only memory,growth --words absent
expect 2 '^  packed-search$' "$bench" targets --only pakced
expect 2 'absent' "$bench" targets --words absent

expect 0 '^[0-9]+ of [0-9]+ targets met' "$bench" everyday --size 2000 --repeats 2
also 'these verdicts do not count'
also '^\| geometric mean .*≥ 1.6×'
also ' ns \([0-9.,]+ ns\) '
also '^\| 400 C\+\+ symbols '
expect 0 ' of 2 targets met' "$bench" everyday --size 1000 --only pair-set/find,url-map/copy --without-std
never 'ns \(|geometric mean'
expect 0 '^No row counts' "$bench" everyday --size 1000 --only int-set/bytes,int-set/recopy
expect 2 '^  tiny-int-20/find$' "$bench" everyday --only tniy

expect 0 '^[0-9]+ of 34 targets met' "$bench" stable --size 1000 --repeats 2
also '^\| large-int-map/find .*≥ 4×'
expect 0 ' of 5 targets met' "$bench" stable --size 1000 --only tiny

expect 0 '^\| Program +\| +stable / std \| +blocked / Abseil \|' "$bench" programs --size 5000 --repeats 1
also ' of 54 targets met'
also '^\| blocked, geometric mean .*≥ 1.55×'
also '^\| \*\*The worst\*\* +(\| +[0-9.]+ ){2}\|$'
also '^\| Instructions to destroy an empty map +(\| +[0-9.]+ \([0-9.]+ / [0-9.]+\) ){2}\|'
also '^\| Bytes of 1 to 300 string → int, the worst +\| +[12]\.[0-9]+ \(at [0-9]+\)'
expect 0 ' of 2 targets met' "$bench" programs --size 1000 --only stable-timers,stable-scopes
never '^\| blocked|/ Abseil|Instructions|Bytes'
expect 0 '^\| Bytes of 1 to 16 int' "$bench" programs --only bytes/mean
never 'Program'
expect 2 '^  blocked-order-book/run$' "$bench" programs --only odrer

mkdir texts
echo 'The cat, the CAT' >texts/a
echo "and the café's 2 dogs" >texts/b
ln -s a texts/link
expect 0 'with 9 words' "$bench" skew --size 1000 --text texts
also '^\| 6 words +\| the text '
also 'splay tree'
expect 2 'no words' "$bench" skew --text integers
expect 2 'absent' "$bench" skew --text absent

expect 0 '^\| 64 hot +\|( +(never|[0-9.,]+) / (never|[0-9.,]+) \|){3}$' \
  "$bench" costly --size 1000 --text texts --words fruit --locale C
also '^\| 9 +\| nanoseconds '
expect 2 'no locale called' "$bench" costly --locale absent
expect 2 'absent' "$bench" costly --locale C --words absent

expect 0 '^[0-9]+ of 14 targets met' "$bench" packed --size 1000 --repeats 2
also 'these verdicts do not count'
expect 0 '^1 of 1 targets met' "$bench" packed --size 1000 --only memory

expect 0 '^\| +\| +2,500 \|' "$bench" sizes --size 2500
also 'last step'
also '^In short'
expect 0 '^\| Bytes a key' "$bench" sizes --size 1000
expect 0 '^\| Slowest erase' "$bench" slowest --size 1000 --epsilon 0.05

expect 2 'cannot make the folder' "$bench" experiments --out fruit/below
for mode in --full=false --full; do
  expect 0 '^All rivals, with 1,000 inserts' "$bench" experiments --size 1000 --repeats 1 "$mode" --out out
  also '^\| The same, red-black tree +\| 1.02 to 1.03 +\| [01]\.'
  expect 0 '' in_folder out gnuplot "$plots"
  never '[Ww]arning'
done
expect 0 '^67$' grep -c '^packed_set,.*,search_ns,' out/epsilon.csv
expect 0 '^80$' grep -c '^linked_set,.*,insert_ns,' out/size.csv
# A structure that the plots do not know by name would be left out in silence.
while IFS=: read -r csv svg; do
  while read -r name; do
    expect 0 '' grep -qF ">$name<" "out/$svg.svg"
  done < <(tail -n +2 "out/$csv.csv" | cut -d, -f1 | sort -u | sed 's/</\&lt;/')
done <<<$'epsilon:epsilon\nsize:search\nworking_set:working_set'
expect 0 '</svg>' cat out/insert.svg

expect 0 '^36$' grep -c 'each=' <("$micro" --benchmark_filter=/1000/ --benchmark_min_time=0.001)
expect 0 'erase/blocked_set/10000000/' "$micro" --benchmark_list_tests
expect 2 'Failed to match' "$micro" --benchmark_filter=nothing
expect 2 'unrecognized' "$micro" --nothing

conclude
