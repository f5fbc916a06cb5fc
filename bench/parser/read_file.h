#pragma once

#include <stdio.h>
#include <stdlib.h>

/// The whole file, and then two NUL bytes. Both contestants read their text in this way.
static char* read_file(const char* path, size_t* size) {
    FILE* file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END) != 0) {
        exit(2);
    }
    *size = (size_t)ftell(file);

    char* text = (char*)calloc(*size + 2, 1);
    if (!text || fseek(file, 0, SEEK_SET) != 0 || fread(text, 1, *size, file) != *size) {
        exit(2);
    }
    fclose(file);
    return text;
}
