CREATE TABLE `spare_room` (
	`id` integer PRIMARY KEY NOT NULL,
	`filler` blob NOT NULL
);
--> statement-breakpoint
ALTER TABLE `user_export_tasks` ADD `key_part` text;--> statement-breakpoint
ALTER TABLE `import_uploads` ADD `key_part` text;