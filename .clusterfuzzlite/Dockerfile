# The image has clang, Bazelisk and Python, and Bazel downloads the rest.
FROM gcr.io/oss-fuzz-base/base-builder:v1
COPY . $SRC/todolist
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/todolist
