# Draws the four plots from the CSV files in the current folder. tools/experiments calls it.
#
# The background is transparent and every colour is a middle tone, so that one file reads on a
# light page and on a dark one. A line joins medians, and a bar spans the runs.

set datafile separator comma
set datafile missing NaN

ink = "#80868e"
faint = "#d080868e"

# A structure has the same colour and mark in every plot. Ours have filled marks and thick lines.
array names[14] = ["linked_set", "packed_set", "packed_set ε=0.35", "blocked_set", \
  "packed_working_set", "packed_working_set <=>", "std::set", "absl::btree_set", \
  "scapegoat tree", "treap", "skiplist", "splay tree", "sorted array", "static tree"]
array colours[14] = ["#a66be0", "#2f7fe8", "#19a7c4", "#1fa350", "#e8730c", "#c49a00", "#e5484d", \
  "#de55b0", "#b0794a", "#8a9a1e", "#7b83c9", "#8f6bc9", "#8f8779", ink]
array marks[14] = [13, 7, 9, 5, 11, 15, 6, 4, 8, 10, 12, 2, 1, 3]
ours = 6
do for [i = 1:|names|] {
  set style line i lc rgb colours[i] pt marks[i] ps 0.6 lw (i <= ours ? 2.2 : 1.2)
}
set style line |names| dt 2

set border 3 lc rgb ink
set tics nomirror out scale 0.5 textcolor rgb ink
set grid lt 1 lc rgb faint
set xlabel textcolor rgb ink offset 0, 0.4
set ylabel textcolor rgb ink offset 0.5, 0
set title textcolor rgb ink font ",15" offset 0, -0.6
unset key

# The steps below read these variables: svg and csv, the two files; shown, a list of style numbers;
# and measure, as the CSV file names it.
of(i, value) = strcol(1) eq names[i + 0] && strcol(3) eq measure ? value : NaN

start = 'set terminal svg size 940, 480 dynamic font "sans-serif,13" noenhanced; set output svg; ' . \
  'set multiplot layout 1, 2 margins 0.1, 0.97, 0.28, 0.92 spacing 0.12'

fit_x = 'stats [*:*][*:*] csv skip 1 using 2 nooutput; set xrange [STATS_min / 1.1 : STATS_max * 1.1]'

# A logarithmic axis that just holds the data, marked at 1, 2, 5, 10...
log_axis = 'unset logscale y; set yrange [*:*]; ' . \
  'stats [*:*] csv skip 1 using (strcol(3) eq measure ? $5 : NaN):6 nooutput; ' . \
  'set yrange [STATS_min_x / 1.3 : STATS_max_y * 1.3]; set logscale y; set ytics ("1" 1); ' . \
  'do for [e = -2:5] { do for [m in "1 2 5"] { ' . \
  'set ytics add (sprintf("%g", m * 10.0**e) m * 10.0**e) } }'

# Vectors, because gnuplot puts a white disc behind an error bar's mark.
panel = 'plot for [i in shown] csv skip 1 using (of(i, $2)):5:(0):($6 - $5) ' . \
  'with vectors nohead lc rgb colours[i + 0] lw 1, ' . \
  'for [i in shown] csv skip 1 using (of(i, $2)):4 with linespoints ls i + 0'

# One legend for both panels, in four columns.
legend = 'do for [k = 0:words(shown) - 1] { style = word(shown, k + 1) + 0; ' . \
  'left = 0.07 + k % 4 * 0.235; row = 0.125 - k / 4 * 0.045; ' . \
  'set arrow from screen left, row to screen left + 0.036, row nohead ls style; ' . \
  'set label names[style] at screen left + 0.018, row point ls style offset 2.2, -0.25 ' . \
  'textcolor rgb ink }'
finish = 'unset multiplot; unset arrow; unset label'

svg = "epsilon.svg"; csv = "epsilon.csv"; shown = "1 2 4"
eval start
set xlabel "ε"
set xrange [0:0.7]
set title "Search"; set ylabel "nanoseconds for a search"; measure = "search_ns"
eval log_axis
eval panel
set title "Insert"; set ylabel "nanoseconds for an insert"; measure = "insert_ns"
eval log_axis
eval legend
eval panel
eval finish

csv = "size.csv"
eval fit_x
set logscale x
set xlabel "inserts, in thousands"
set xtics ("0.1" 1e2, "1" 1e3, "2.5" 2500, "10" 1e4, "25" 25e3, "50" 5e4, "100" 1e5, "250" 25e4, \
  "500" 5e5, "1,000" 1e6, "2,000" 2e6, "5,000" 5e6, "20,000" 2e7)

svg = "search.svg"; shown = "1 2 3 4 7 8 9 10 11 13 14"
eval start
set title "Search"; set ylabel "nanoseconds for a search"; measure = "search_ns"
eval log_axis
eval panel
set title "Beside the static tree"; set ylabel "time over the static tree's"
measure = "search_over_static_tree"
eval log_axis
eval legend
eval panel
eval finish

svg = "insert.svg"; shown = "1 2 3 4 7 8 9 10 11"
eval start
set title "Insert"; set ylabel "nanoseconds for an insert"; measure = "insert_ns"
eval log_axis
eval panel
set title "Beside the red-black tree"; set ylabel "time over std::set's"
measure = "insert_over_std_set"
eval log_axis
eval legend
eval panel
eval finish

svg = "working_set.svg"; csv = "working_set.csv"; shown = "5 6 2 4 7 8 12"
eval start
set xlabel "hot keys"
eval fit_x
set xtics ("1" 1, "16" 16, "256" 256, "4,096" 4096, "65,536" 65536, "1,048,576" 1048576)
unset logscale y
set ytics autofreq
set yrange [0:*]
set title "Comparisons"; set ylabel "mean comparisons for a hit"; measure = "comparisons"
eval panel
set title "Time"; set ylabel "nanoseconds for a hit"; measure = "hit_ns"
eval log_axis
eval legend
eval panel
eval finish
