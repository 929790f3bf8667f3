CREATE TABLE `backup_buckets` (
	`user_id` integer PRIMARY KEY NOT NULL,
	`bucket` text NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `backup_copies` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`user_id` integer NOT NULL,
	`backup_id` integer NOT NULL,
	`place` text NOT NULL,
	`name` text NOT NULL,
	`upload_id` text,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `backup_copies_by_user` ON `backup_copies` (`user_id`,`place`);--> statement-breakpoint
CREATE TABLE `backup_plans` (
	`user_id` integer PRIMARY KEY NOT NULL,
	`schedule` text DEFAULT 'off' NOT NULL,
	`keep` integer DEFAULT 7 NOT NULL,
	`bucket_address` text,
	`origin` text NOT NULL,
	`language` text DEFAULT 'en' NOT NULL,
	`started_at` text,
	`checked_at` text,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `backups` (
	`id` integer PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`fingerprint` text NOT NULL,
	FOREIGN KEY (`id`) REFERENCES `user_export_tasks`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `backups_by_user` ON `backups` (`user_id`);--> statement-breakpoint
ALTER TABLE `user_export_tasks` ADD `is_backup` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `import_uploads` ADD `borrowed_key` text;