// SPDX-License-Identifier: GPL-2.0-only
/* Small files, as sysfs has them, and files that must never be half written. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files.h"

bool file_exists(const char *dir, const char *name)
{
	__autofree char *path = printed("%s/%s", dir, name);

	return !access(path, F_OK);
}

/* Returns the content with a NUL after it, or NULL with errno set. @size may be NULL. */
char *file_read(const char *dir, const char *name, size_t *size)
{
	__autofree char *path = printed("%s/%s", dir, name);
	const size_t chunk = 1024;
	int fd = open(path, O_RDONLY);
	char *text = NULL;
	size_t used = 0;
	ssize_t got;

	if (fd < 0)
		return NULL;

	/* sysfs does not tell the size beforehand. */
	do {
		text = checked(realloc(text, used + chunk + 1));
		got = read(fd, text + used, chunk);
		used += got > 0 ? got : 0;
	} while (got > 0);
	close(fd);

	if (got < 0) {
		free(text);
		return NULL;
	}
	text[used] = '\0';
	if (size)
		*size = used;
	return text;
}

char *file_read_line(const char *dir, const char *name)
{
	char *text = file_read(dir, name, NULL);

	if (!text)
		die_errno("read", printed("%s/%s", dir, name));

	text[strcspn(text, "\n")] = '\0';
	return text;
}

unsigned long file_read_number(const char *dir, const char *name)
{
	__autofree char *text = file_read_line(dir, name);

	return strtoul(text, NULL, 10);
}

/* sysfs takes one write() as one value. */
bool file_try_write(const char *dir, const char *name, const char *text)
{
	__autofree char *path = printed("%s/%s", dir, name);
	int fd = open(path, O_WRONLY);
	bool written;

	if (fd < 0)
		return false;

	written = write(fd, text, strlen(text)) == (ssize_t)strlen(text);
	close(fd);
	return written;
}

void file_write(const char *dir, const char *name, const char *text)
{
	if (!file_try_write(dir, name, text))
		die_errno("write", printed("%s/%s", dir, name));
}

static bool write_all(int fd, const char *bytes, size_t size)
{
	while (size) {
		ssize_t done = write(fd, bytes, size);

		if (done < 0)
			return false;
		bytes += done;
		size -= done;
	}

	return true;
}

static mode_t default_mode(void)
{
	mode_t mask = umask(0);

	umask(mask);
	return 0666 & ~mask;
}

/* After a crash or on a full disk, the file has its old content or its new. */
void file_replace(const char *path, const void *bytes, size_t size)
{
	__autofree char *real = realpath(path, NULL);
	__autofree char *draft = printed("%s.XXXXXX", real ?: path);
	struct stat old;
	bool exists = !stat(path, &old);
	int fd;

	/* A rename would put a plain file in the place of /dev/stdout. */
	if (exists && !S_ISREG(old.st_mode)) {
		fd = open(path, O_WRONLY);
		if (fd < 0 || !write_all(fd, bytes, size) || close(fd))
			die_errno("write", path);
		return;
	}

	fd = mkstemp(draft);
	if (fd < 0)
		die_errno("write", path);

	/* FAT, as on a Pi's boot partition, has no modes. */
	fchmod(fd, exists ? old.st_mode & 0777 : default_mode());
	if (!write_all(fd, bytes, size) || fsync(fd) || close(fd) || rename(draft, real ?: path)) {
		int error = errno;

		unlink(draft);
		errno = error;
		die_errno("write", path);
	}
}

static int by_version(const void *one, const void *other)
{
	return strverscmp(*(char *const *)one, *(char *const *)other);
}

/* Returns the paths that match below @dir, with line2 before line10. */
struct strings file_glob(const char *dir, const char *pattern)
{
	__autofree char *whole = NULL;
	struct strings paths = {};
	glob_t found;
	size_t i;

	for (; *dir; dir++)
		append(&whole, "%s%c", strchr("*?[\\", *dir) ? "\\" : "", *dir);
	append(&whole, "/%s", pattern);

	if (glob(whole, GLOB_NOSORT, NULL, &found))
		return paths;

	qsort(found.gl_pathv, found.gl_pathc, sizeof(*found.gl_pathv), by_version);
	for (i = 0; i < found.gl_pathc; i++)
		strings_add(&paths, printed("%s", found.gl_pathv[i]));
	globfree(&found);

	return paths;
}

bool same_file(const char *one, const char *other)
{
	struct stat first, second;

	return !stat(one, &first) && !stat(other, &second) &&
	       first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
