CREATE TABLE `old_addresses` (
	`id` integer PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`path` text NOT NULL,
	`target` text NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `old_addresses_by_path` ON `old_addresses` (`user_id`,`path`);--> statement-breakpoint
ALTER TABLE `user_import_tasks` ADD `options` text;--> statement-breakpoint
ALTER TABLE `imported_records` ADD `source_digest` text;